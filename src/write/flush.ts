import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { codeOf } from '../base/errors'

// The system keeps what is written in memory for a while, and stores it in any order. A file's
// content lasts once the file is flushed, and its name once its folder is.

/** The file system has no such call, as some that are shared over a network. */
const UNSUPPORTED = ['EINVAL', 'ENOTSUP', 'ENOSYS']
/** Windows opens no folder for this, and no system one that we may not list. */
const CANNOT_OPEN = ['EPERM', 'EACCES', 'EISDIR', 'ENOENT', 'ENOTDIR']
const MANY_FILES = 500

/**
 * Linux stores many files together far sooner than one by one. Each must still be flushed, which
 * then costs little.
 */
export function startStoring(projectDir: string, fileCount: number): void {
  if (process.platform !== 'linux' || fileCount < MANY_FILES) return
  spawn('sync', ['-f', projectDir], { stdio: 'ignore' })
    .on('error', () => undefined)
    .unref()
}

export function flushFile(file: string): void {
  // Windows flushes only what is open for writing.
  flush(file, process.platform === 'win32' ? 'r+' : 'r', UNSUPPORTED)
}

/** Flushes the folder of each place once, in their order. */
export function flushFoldersOf(paths: string[]): void {
  for (const folder of new Set(paths.map(fsPath => path.dirname(fsPath))))
    flush(folder, 'r', [...UNSUPPORTED, ...CANNOT_OPEN])
}

export function writeFlushed(file: string, content: Buffer | string, mode?: number): void {
  fs.writeFileSync(file, content, { mode })
  flushFile(file)
}

function flush(fsPath: string, flags: string, skipped: string[]): void {
  let descriptor: number | undefined
  try {
    descriptor = fs.openSync(fsPath, flags)
    fs.fsyncSync(descriptor)
  } catch (error) {
    if (!skipped.includes(codeOf(error))) throw error
  } finally {
    if (descriptor !== undefined) fs.closeSync(descriptor)
  }
}
