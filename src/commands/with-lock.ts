import { commandLabel } from '../base/command-names'
import { messageOf } from '../base/errors'
import { withScratchFolder } from '../base/leftovers'
import { warn, warnOnce } from '../base/log'
import { relativePath } from '../base/paths'
import type { Shell } from '../base/shell'
import type { Host } from '../project/host'
import { Journal, openJournal } from '../write/journal/journal'
import { holderVariables, runsUnderHolder, takeLock } from '../write/journal/lock'
import { handOver } from './hand-over'
import { describeKilledRun, revertKilledRun } from './unfinished'
import type { Writer } from './write'

const WORDS_AT_EACH_END = 4

/** Runs a command that writes under the lock, after reverting any killed run. */
export async function withLock(
  host: Host,
  words: string[],
  onlyInspects: boolean,
  run: (writer: Writer) => Promise<void>,
): Promise<void> {
  const command = commandLabel(host, describeWords(words))
  const runWith = (journal: Journal): Promise<void> => run({ journal, command })
  const journal = openJournal(host)
  if (onlyInspects) {
    const killed = describeKilledRun(host)
    if (killed) warn(killed)
    return runWith(journal)
  }
  if (runsUnderHolder(journal.folder)) return runWith(journal)

  let lock: HeldLock
  try {
    lock = await acquireLock(journal, host.shell)
  } catch (error) {
    warn(
      `This command cannot be undone, because the undo history cannot be written: ${messageOf(error)}`,
    )
    // node_modules may be read-only. A temporary journal still serves `--verify`.
    return withScratchFolder(folder => runWith(new Journal(host, journal.top, folder)))
  }
  try {
    const reverted = await revertKilledRun(host, journal)
    if (!reverted && !lock.hasWaited) return await runWith(journal)
  } finally {
    lock.end()
  }
  // The config may have changed since this process loaded it, and Node cannot load it again.
  await handOver(host, host.program, words)
}

/** Shortens a long command, since a shell may have expanded one pattern into thousands of words. */
function describeWords(words: string[]): string {
  const quoted = words.map(word => (/[\s*]/.test(word) ? `'${word}'` : word))
  const left = quoted.length - 2 * WORDS_AT_EACH_END
  if (left > WORDS_AT_EACH_END) quoted.splice(WORDS_AT_EACH_END, left, `(${left} more)`)
  return quoted.join(' ')
}

export interface HeldLock {
  /** Whether another command went first, and so may have changed the config. */
  hasWaited: boolean
  end(): void
}

/** Waits until no other command writes to the project. Throws if the journal cannot be written. */
export async function acquireLock({ folder, app }: Journal, shell: Shell): Promise<HeldLock> {
  let hasWaited = false
  const end = await takeLock(folder, ({ processId, file }) => {
    hasWaited = true
    warnOnce(
      `Waiting for another command to finish (process ${processId}). ` +
        `If none is running, delete ${relativePath(app.projectDir, file)}.`,
    )
  })
  Object.assign(shell.env, holderVariables(folder))
  return { hasWaited, end }
}
