import fs from 'node:fs'
import path from 'node:path'
import { entriesOf, isFolder } from '../../../../base/paths'
import type { Shown } from '../../../../project/asking'
import type { Shadow } from './shadow'

/** Makes a change in the shadow alone, for the tools of this process to see. */
export function showChange(shadow: Shadow, { moves, texts }: Shown): void {
  const places = [...moves.flatMap(({ from, to }) => [from, to]), ...texts.keys()]
  const unguarded = places.find(place => !shadow.isGuarded(place))
  if (unguarded) throw new Error(`${unguarded} lies outside the project`)

  for (const { from, to } of moves) {
    fs.mkdirSync(path.dirname(to), { recursive: true })
    fs.renameSync(from, to)
    removeIfEmpty(path.dirname(from))
  }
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

/** Throws where native code has read a config past the shadow, and so without the change. */
export function requireSeen(shadow: Shadow, { texts }: Shown, configs: string[]): void {
  const isUnseen = (file: string): boolean => texts.has(file) && !shadow.read.has(file)
  if (configs.map(file => path.resolve(file)).some(isUnseen))
    throw new Error('it reads its config from the disk alone')
}
