import { isBelow } from '../../base/paths'
import type { Pattern } from '../../project/mentions/mention'
import { keyIn } from '../../project/mentions/patterns'

/** How a move changes the files that a folder or a pattern holds. Each is named by its old place. */
export interface Turnover {
  leaving: string[]
  entering: string[]
  /** These stay in it, at another path. */
  renamed: string[]
}

/** A file's path in the set, or undefined where the set lacks it. */
type KeyOf = (file: string) => string | undefined

/** Compares a set before and after a move, for the files that may differ. Their order is kept. */
export function turnoverOf(files: string[], keyNow: KeyOf, keyAfter: KeyOf): Turnover {
  const turnover: Turnover = { leaving: [], entering: [], renamed: [] }
  for (const file of new Set(files)) {
    const [now, after] = [keyNow(file), keyAfter(file)]
    if (now === after) continue
    if (now === undefined) turnover.entering.push(file)
    else turnover[after === undefined ? 'leaving' : 'renamed'].push(file)
  }
  return turnover
}

export function isUnchanged({ leaving, entering, renamed }: Turnover): boolean {
  return leaving.length + entering.length + renamed.length === 0
}

/** The file's path in the folder, if it lies there and the pattern takes it. */
export function keyIfHeld(folder: string, file: string, pattern?: Pattern): string | undefined {
  const key = isBelow(folder, file) ? keyIn(folder, file) : undefined
  return key !== undefined && (pattern?.matches(key) ?? true) ? key : undefined
}
