import { spawn, type ChildProcess } from 'node:child_process'
import fs from 'node:fs'
import type { Socket } from 'node:net'
import os from 'node:os'
import path from 'node:path'
import { unrecorded } from './cache/unrecorded'

/** A temporary folder, or a target for `process.kill`. */
export type Leftover = { folder: string } | { target: number }

/** Windows has no process groups, and ends our children with us by itself. */
export const HAS_GROUPS = process.platform !== 'win32'

const scratchFolders: string[] = []
let cleanupProcess: ChildProcess | undefined

/**
 * Ends the child when this process ends. With `isGroup`, all that the child starts ends too; it
 * must then be spawned as `detached`.
 */
export function endWithUs({ pid }: ChildProcess, isGroup = false): void {
  if (pid && HAS_GROUPS) registerForCleanup({ target: isGroup ? -pid : pid })
}

/** A temporary folder that is removed when this process ends. */
export function makeScratchFolder(): string {
  cleanupProcess ??= unrecorded(startCleanupProcess)
  const folder = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'auto-alias-'))
  registerForCleanup({ folder })
  scratchFolders.push(folder)
  return folder
}

export function isInScratchFolder(fsPath: string): boolean {
  return scratchFolders.some(folder => fsPath.startsWith(folder))
}

/**
 * Runs an action with a temporary folder, which is removed when the action ends, or else when this
 * process does.
 */
export async function withScratchFolder<T>(action: (folder: string) => Promise<T>): Promise<T> {
  const folder = makeScratchFolder()
  try {
    return await action(folder)
  } finally {
    try {
      fs.rmSync(folder, { recursive: true, force: true })
    } catch {
      // On Windows a program may still hold a file open. The cleanup process tries again.
    }
  }
}

function registerForCleanup(leftover: Leftover): void {
  cleanupProcess ??= unrecorded(startCleanupProcess)
  cleanupProcess.stdin?.write(`${JSON.stringify(leftover)}\n`)
}

function startCleanupProcess(): ChildProcess {
  // The cleanup process holds our standard error open, so that whoever reads it waits until the
  // cleanup is done.
  const held = HAS_GROUPS ? [process.stderr.fd] : []
  const started = spawn(process.execPath, [path.join(__dirname, 'cleanup-process.js')], {
    // On Windows, a working directory in the project would keep that folder from being removed.
    cwd: os.tmpdir(),
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore', ...held],
    windowsHide: true,
  })
  const input = started.stdin as Socket | null
  // A command still works if the cleanup process fails.
  for (const part of [started, input]) {
    part?.on('error', () => undefined)
    part?.unref()
  }
  return started
}
