import fs from 'node:fs'
import path from 'node:path'
import { findLinked, flatten } from '../../base/flat-moves'
import type { Move } from '../../base/moves'
import { entriesOf, isFolder } from '../../base/paths'
import type { PendingChanges } from '../../project/plugin-queries'
import type { Overlay } from './overlay'

/** Applies pending changes to the overlay only, for the tools of this process to see. */
export function applyToOverlay(overlay: Overlay, { moves, texts }: PendingChanges): void {
  const paths = [...moves.flatMap(({ from, to }) => [from, to]), ...texts.keys()]
  const unguarded = paths.find(fsPath => !overlay.isInProject(fsPath))
  if (unguarded) throw new Error(`${unguarded} is outside the project`)

  const flat = flatten(moves)
  const linked = findLinked(flat)
  const tempPathOf = (move: Move): string => (linked.has(move) ? `${move.from}.moving` : move.from)
  for (const move of linked) fs.renameSync(move.from, tempPathOf(move))
  for (const move of flat) {
    fs.mkdirSync(path.dirname(move.to), { recursive: true })
    fs.renameSync(tempPathOf(move), move.to)
  }
  new Set(flat.map(({ from }) => path.dirname(from))).forEach(removeIfEmpty)
  for (const [file, text] of texts) {
    fs.mkdirSync(path.dirname(file), { recursive: true })
    fs.writeFileSync(file, text)
  }
}

function removeIfEmpty(folder: string): void {
  if (!isFolder(folder) || entriesOf(folder).length > 0) return
  fs.rmdirSync(folder)
  removeIfEmpty(path.dirname(folder))
}

/** Throws if native code has read a changed config from the real disk, bypassing the overlay. */
export function requireSeen(overlay: Overlay, { texts }: PendingChanges, configs: string[]): void {
  const isUnseen = (file: string): boolean => texts.has(file) && !overlay.read.has(file)
  if (configs.map(file => path.resolve(file)).some(isUnseen))
    throw new Error('it reads its config from the disk alone')
}
