import { spawn } from 'node:child_process'
import fs from 'node:fs'
import path from 'node:path'
import { codeOf } from '../base/errors'

// The system buffers writes, and stores them in any order. A file's content is durable once the
// file is flushed, and its name once its folder is.

/** The errors of a file system that cannot flush, such as some network shares. */
const UNSUPPORTED = ['EINVAL', 'ENOTSUP', 'ENOSYS']
/**
 * The errors of opening a folder to flush it: Windows never allows that, and no system does without
 * read permission.
 */
const CANNOT_OPEN = ['EPERM', 'EACCES', 'EISDIR', 'ENOENT', 'ENOTDIR']
const MANY_FILES = 500

/**
 * Starts a `sync`, since Linux stores many files together far faster than one by one. Each must
 * still be flushed, which then costs little.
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

/** Flushes the folder of each path once, in their order. */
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
