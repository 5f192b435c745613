import fs from 'node:fs'
import path from 'node:path'
import { entriesOf, statOf } from '../../base/paths'
import { isRunning, markOfThisProcess } from '../../base/processes'
import { makeJournalFolder } from './location'

// Each process writes its own claim file, and holds the lock if it then sees no other. So nobody
// has to take over a dead process's file, which two could do at once.

const CLAIM_NAME = /^lock-(\d+)-(\d+)$/
/**
 * Tells the programs that we run who holds the lock, since a script of `--verify` may call
 * `alias sync`.
 */
const HOLDER_VARIABLE = 'AUTO_ALIAS_LOCK'
const PAUSE_MS = 200

export interface Claim {
  file: string
  processId: number
  isAlive: boolean
}

/** The claim of another process that is alive. */
export function findHolder(folder: string): Claim | undefined {
  return claimsIn(folder).find(({ isAlive, file }) => isAlive && file !== ownClaimIn(folder))
}

/** Whether this process was started by the one that holds the lock. */
export function runsUnderHolder(folder: string): boolean {
  const holder = findHolder(folder)
  return holder !== undefined && path.basename(holder.file) === process.env[HOLDER_VARIABLE]
}

/**
 * Waits for the lock, and returns the function that releases it. Throws if the folder cannot be
 * written.
 */
export async function takeLock(
  folder: string,
  onWait: (holder: Claim) => void,
): Promise<() => void> {
  const own = ownClaimIn(folder)
  const withdraw = (): void => fs.rmSync(own, { force: true })
  for (;;) {
    makeJournalFolder(folder)
    fs.writeFileSync(own, '', { mode: 0o600 })
    const holder = findHolder(folder)
    if (!holder) break
    withdraw()
    onWait(holder)
    // The pause is random, so that two processes that saw each other do not collide again.
    await new Promise(done => setTimeout(done, PAUSE_MS * (0.5 + Math.random())))
  }
  for (const { file, isAlive } of claimsIn(folder)) if (!isAlive) fs.rmSync(file, { force: true })

  return withdraw
}

/** The environment for the programs that the holder of the lock starts. */
export function holderVariables(folder: string): NodeJS.ProcessEnv {
  return { [HOLDER_VARIABLE]: path.basename(ownClaimIn(folder)) }
}

function ownClaimIn(folder: string): string {
  const { id, start } = markOfThisProcess()
  return path.join(folder, `lock-${id}-${start}`)
}

function claimsIn(folder: string): Claim[] {
  return entriesOf(folder).flatMap(({ name }) => {
    const [, id, start] = CLAIM_NAME.exec(name) ?? []
    const file = path.join(folder, name)
    const stats = id ? statOf(file) : undefined
    if (!stats) return []
    const isAlive = isRunning({ id: Number(id), start: Number(start) }, stats.mtimeMs)
    return [{ file, processId: Number(id), isAlive }]
  })
}
