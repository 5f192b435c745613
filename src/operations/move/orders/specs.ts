import path from 'node:path'
import { hyphenate } from '@vue/shared'
import { foldName, isInside, withoutExtension } from '../../../base/paths'
import { asComponentName } from '../../../syntax/find/tags'
import type { MoveView } from '../view'
import type { Order } from './order'

const SPEC_ENDING = /\.(spec|test)\.[cm]?[jt]sx?$/

/** What a spec may be named for: a file's stem, its whole name, or the folder of an index file. */
const NAMINGS = {
  stem: withoutExtension,
  name: (file: string) => file,
  folder: (file: string) =>
    path.parse(file).name === 'index' ? path.dirname(file) : withoutExtension(file),
}

/** A spec, and the one file that it is named for and imports. */
export interface Pair {
  spec: string
  subject: string
  naming: keyof typeof NAMINGS
}

const plain = (name: string): string => foldName(name).replace(/[-_]/g, '')
const nameOfSpec = (spec: string): string => path.basename(spec).replace(SPEC_ENDING, '')

export async function findPairs(move: MoveView): Promise<Pair[]> {
  const { graph } = move
  const pairs: Pair[] = []
  for (const { path: spec, requests } of graph.sources.values()) {
    if (!SPEC_ENDING.test(spec) || !graph.files.has(spec)) continue
    const places = await Promise.all(requests.map(request => move.targetAfter(request)))
    const imported = new Set(places.flatMap(place => (place ? move.originOf(place) : [])))
    const [pair, rival] = [...imported].flatMap(subject => {
      const naming = (['stem', 'name', 'folder'] as const).find(
        one => plain(path.basename(NAMINGS[one](subject))) === plain(nameOfSpec(spec)),
      )
      return naming && graph.files.isUnderRoot(subject) ? { spec, subject, naming } : []
    })
    if (pair && !rival) pairs.push(pair)
  }
  return pairs
}

/** For the specs that stay while their files move: the new name, and the new folder where a tree mirrors the root. */
export function findSpecMoves(move: MoveView, pairs: Pair[], orders: Order[]): Order[] {
  const { rootDir } = move.graph.table
  const ordered = new Set(orders.map(({ from }) => from))
  const folderBelowRoot = (place: string): string => path.dirname(place).slice(rootDir.length)
  const treeOf = ({ spec, subject, naming }: Pair): string | undefined => {
    const [folder, below] = [path.dirname(spec), folderBelowRoot(NAMINGS[naming](subject))]
    return below !== '' && folder.endsWith(below) ? folder.slice(0, -below.length) : undefined
  }
  const trees = new Set(pairs.map(treeOf))

  return pairs.flatMap(pair => {
    const { spec, subject } = pair
    if (!move.moves(subject) || move.moves(spec) || ordered.has(spec)) return []
    // A flat folder of specs would soon have two that are called index.
    const naming = pair.naming === 'stem' && nameOfSpec(spec) !== 'index' ? 'folder' : pair.naming
    const [before, after] = [NAMINGS[naming](subject), NAMINGS[naming](move.placeAfter(subject))]
    // The top of a tree mirrors the root if some folder below it does.
    const isAtTop = folderBelowRoot(before) === '' && trees.has(path.dirname(spec))
    const tree = isAtTop ? path.dirname(spec) : treeOf(pair)
    const folder =
      tree && isInside(rootDir, path.dirname(after))
        ? tree + folderBelowRoot(after)
        : path.dirname(spec)
    const name = newNameOf(nameOfSpec(spec), path.basename(before), path.basename(after))
    const to = path.join(folder, name + path.basename(spec).slice(nameOfSpec(spec).length))
    return to === spec ? [] : { from: spec, to }
  })
}

/** user-card.spec.js, for UserCard.vue, keeps its casing. */
function newNameOf(name: string, before: string, after: string): string {
  if (before === after) return name
  if (name === before) return after
  if (name === hyphenate(before)) return hyphenate(after)
  return name === asComponentName(before) ? asComponentName(after) : after
}
