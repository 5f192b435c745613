import { isBelow } from '../../base/paths'
import type { Pattern } from '../../project/mentions/mention'
import { keyIn } from '../../project/mentions/patterns'

/**
 * How a move changes the set of files that a folder or a pattern holds. Each file is named by its
 * old path.
 */
export interface SetChange {
  leaving: string[]
  entering: string[]
  /** The files that stay in the set, at another path. */
  renamed: string[]
}

/** A file's path in the set, or undefined if the set lacks it. */
type KeyOf = (file: string) => string | undefined

/** Compares a set before and after a move, for the files that may differ. Their order is kept. */
export function setChangeOf(files: string[], keyNow: KeyOf, keyAfter: KeyOf): SetChange {
  const setChange: SetChange = { leaving: [], entering: [], renamed: [] }
  for (const file of new Set(files)) {
    const [now, after] = [keyNow(file), keyAfter(file)]
    if (now === after) continue
    if (now === undefined) setChange.entering.push(file)
    else setChange[after === undefined ? 'leaving' : 'renamed'].push(file)
  }
  return setChange
}

export function isUnchanged({ leaving, entering, renamed }: SetChange): boolean {
  return leaving.length + entering.length + renamed.length === 0
}

/** The file's path relative to the folder, if it lies there and the pattern matches it. */
export function keyIfMatched(folder: string, file: string, pattern?: Pattern): string | undefined {
  const key = isBelow(folder, file) ? keyIn(folder, file) : undefined
  return key !== undefined && (pattern?.matches(key) ?? true) ? key : undefined
}
