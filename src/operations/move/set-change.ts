import { isBelow } from '../../base/paths'
import type { Pattern } from '../../project/mentions/mention'
import { keyIn } from '../../project/mentions/patterns'

/** How a move changes the files that a folder or a pattern holds. Each is named by its old place. */
export interface SetChange {
  leaving: string[]
  entering: string[]
  /** These stay in it, at another path. */
  renamed: string[]
}

/** A file's path in the set, or undefined where the set lacks it. */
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

/** The file's path in the folder, if it lies there and the pattern takes it. */
export function keyIfHeld(folder: string, file: string, pattern?: Pattern): string | undefined {
  const key = isBelow(folder, file) ? keyIn(folder, file) : undefined
  return key !== undefined && (pattern?.matches(key) ?? true) ? key : undefined
}
