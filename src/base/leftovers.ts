import { spawn } from 'node:child_process'
import type { ChildProcess } from 'node:child_process'
import fs from 'node:fs'
import type { Socket } from 'node:net'
import os from 'node:os'
import path from 'node:path'

/** A temporary folder, or a target for `process.kill`. */
export type Leftover = { folder: string } | { target: number }

/** Windows has no groups of processes, and ends our children with us by itself. */
export const HAS_GROUPS = process.platform !== 'win32'

let cleanupProcess: ChildProcess | undefined

/** With `isGroup`, so does all that the child starts. It must then be spawned as `detached`. */
export function endWithUs({ pid }: ChildProcess, isGroup = false): void {
  if (pid && HAS_GROUPS) registerForCleanup({ target: isGroup ? -pid : pid })
}

/** The folder goes when this process ends. */
export function makeScratchFolder(): string {
  cleanupProcess ??= startCleanupProcess()
  const folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'auto-alias-'))
  registerForCleanup({ folder })
  return folder
}

/** The folder goes when the action ends, or else when this process does. */
export async function withScratchFolder<T>(action: (folder: string) => Promise<T>): Promise<T> {
  const folder = makeScratchFolder()
  try {
    return await action(folder)
  } finally {
    try {
      fs.rmSync(folder, { recursive: true, force: true })
    } catch {
      // On Windows a program may still hold a file open. The keeper tries again.
    }
  }
}

function registerForCleanup(leftover: Leftover): void {
  cleanupProcess ??= startCleanupProcess()
  cleanupProcess.stdin?.write(`${JSON.stringify(leftover)}\n`)
}

function startCleanupProcess(): ChildProcess {
  // It holds our standard error open, so that whoever reads that waits until all is cleared away.
  const held = HAS_GROUPS ? [process.stderr.fd] : []
  const started = spawn(process.execPath, [path.join(__dirname, 'keeper.js')], {
    // Windows would keep the project's folder from being removed.
    cwd: os.tmpdir(),
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore', ...held],
    windowsHide: true,
  })
  const input = started.stdin as Socket | null
  // A command works without it.
  for (const part of [started, input]) {
    part?.on('error', () => undefined)
    part?.unref()
  }
  return started
}
