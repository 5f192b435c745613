import fs from 'node:fs'
import { decode } from './encoding'
import { messageOf, UnsafeEdit } from './errors'
import { LIMITS } from './limits'
import type { Move } from './moves'
import { statOf } from './paths'

/**
 * One change to a file, as every writing feature returns it. `before` is missing for a new file,
 * `after` for a deleted one.
 */
export interface FileChange {
  path: string
  /**
   * Set for a file or folder that moves to `path`. Such a change has no bytes: any edit of the file
   * is a separate, earlier change.
   */
  movedFrom?: string
  /** The temporary path that the file takes during a swap or a chain. It may be there already. */
  tempPath?: string
  before?: Buffer
  after?: Buffer
}

export function movesIn(changes: FileChange[]): Move[] {
  return changes.flatMap(({ path: to, movedFrom: from }) => (from ? { from, to } : []))
}

/** The paths that the changes vacate. */
export function pathsVacatedBy(changes: FileChange[]): string[] {
  return changes.flatMap(({ path, movedFrom, after }) => movedFrom ?? (after ? [] : path))
}

export interface TextFile {
  path: string
  exists: boolean
  bytes?: Buffer
  /** Empty for a file that does not exist. */
  text: string
  /**
   * The change that gives the file this text in its own encoding. Empty if the text is the same.
   */
  changeTo(text: string): FileChange[]
}

export function readTextFile(path: string): TextFile {
  const before = readBytes(path)
  const { text, encode } = decode(before ?? Buffer.alloc(0))
  if (/^(.\0){2}|^(\0.){2}/s.test(text))
    throw new UnsafeEdit(
      'it looks like UTF-16 with no byte-order mark, or UTF-32, so save it as UTF-8',
    )
  return {
    path,
    exists: before !== undefined,
    bytes: before,
    text,
    changeTo: next => (before && next === text ? [] : [{ path, before, after: encode(next) }]),
  }
}

export function readBytes(path: string): Buffer | undefined {
  const stats = statOf(path)
  if (!stats) return undefined
  if (!stats.isFile()) throw new UnsafeEdit('it is not a file')
  if (stats.size > LIMITS.editedFileBytes)
    throw new UnsafeEdit(
      `it is larger than ${LIMITS.editedFileBytes / 1024 / 1024} MB, the most that is edited`,
    )
  try {
    return fs.readFileSync(path)
  } catch (error) {
    throw new UnsafeEdit(`it cannot be read (${messageOf(error)})`)
  }
}

/** The text that files will have, by path. */
export type PlannedTexts = Map<string, string>

export function textsAfter(changes: FileChange[]): PlannedTexts {
  return new Map(changes.flatMap(({ path, after }) => (after ? [[path, decode(after).text]] : [])))
}

/** Two missing files count as the same. */
export function isSameBytes(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b
}
