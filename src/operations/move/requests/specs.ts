import path from 'node:path'
import { loadCasings } from '../../../aliases/names'
import { foldName, isInside, withoutExtension } from '../../../base/paths'
import type { Graph } from '../../../project/graph/graph'
import type { SourceFile } from '../../../project/graph/request'
import type { MoveView } from '../view'
import type { MoveRequest } from './move-request'

export const SPEC_ENDING = /\.(spec|test)\.[cm]?[jt]sx?$/

/**
 * What a spec may be named after: a file's stem, its whole name, or the folder of an index file.
 */
const NAMINGS = {
  stem: withoutExtension,
  name: (file: string) => file,
  folder: (file: string) =>
    path.parse(file).name === 'index' ? path.dirname(file) : withoutExtension(file),
}

/** A spec, and the one file that it is named after and imports. */
export interface SpecPair {
  spec: string
  subject: string
  naming: keyof typeof NAMINGS
  /** The prefix of the spec's name that stands for the file. */
  name: string
}

const plain = (name: string): string => foldName(name).replace(/[-_]/g, '')

/** `importedBy` gives the files that a spec imports. */
export function findPairs(graph: Graph, importedBy: (spec: SourceFile) => string[]): SpecPair[] {
  const pairs: SpecPair[] = []
  for (const source of specsIn(graph)) {
    const { path: spec } = source
    const imported = new Set(importedBy(source))
    const named = [...imported].flatMap(subject =>
      graph.files.isUnderRoot(subject) ? (pairOf(spec, subject) ?? []) : [],
    )
    // Cart.spec.js may import both Cart.vue and the store's cart.js.
    const exact = named.filter(
      ({ subject, naming, name }) => path.basename(NAMINGS[naming](subject)) === name,
    )
    const mirrored = named.filter(pair => treeOf(pair, graph.table.rootDir))
    pairs.push(...([named, mirrored, exact].find(({ length }) => length === 1) ?? []))
  }
  return pairs
}

/** After a move by hand, a spec may already import its file at the new path. */
export async function findPairsBefore(move: MoveView): Promise<SpecPair[]> {
  const imported = new Map<SourceFile, string[]>()
  for (const spec of specsIn(move.graph)) {
    const paths = await Promise.all(spec.requests.map(request => move.targetAfter(request)))
    imported.set(
      spec,
      paths.flatMap(fsPath => (fsPath ? move.originOf(fsPath) : [])),
    )
  }
  return findPairs(move.graph, spec => imported.get(spec) ?? [])
}

function specsIn({ sources, files }: Graph): SourceFile[] {
  return [...sources.values()].filter(({ path: file }) => SPEC_ENDING.test(file) && files.has(file))
}

/** Cart.a11y.spec.js is named after Cart too. */
function pairOf(spec: string, subject: string): SpecPair | undefined {
  const whole = path.basename(spec).replace(SPEC_ENDING, '')
  const pairs = [whole, whole.replace(/\..*/, '')].flatMap(name =>
    (['stem', 'name', 'folder'] as const).map(naming => ({ spec, subject, naming, name })),
  )
  return pairs.find(
    ({ naming, name }) => plain(path.basename(NAMINGS[naming](subject))) === plain(name),
  )
}

/**
 * The top of a spec tree that mirrors the root, if the spec's path in it mirrors that of its file.
 */
function treeOf({ spec, subject, naming }: SpecPair, rootDir: string): string | undefined {
  const [folder, below] = [
    path.dirname(spec),
    path.dirname(NAMINGS[naming](subject)).slice(rootDir.length),
  ]
  return below !== '' && folder.endsWith(below) ? folder.slice(0, -below.length) : undefined
}

/**
 * The moves for specs that would stay while their files move: a new name, and a new folder if their
 * tree mirrors the root.
 */
export function findSpecMoves(
  move: MoveView,
  pairs: SpecPair[],
  requests: MoveRequest[],
): MoveRequest[] {
  const { rootDir } = move.graph.table
  const requested = new Set(requests.map(({ from }) => from))
  const folderBelowRoot = (fsPath: string): string => path.dirname(fsPath).slice(rootDir.length)
  const trees = new Set(pairs.map(pair => treeOf(pair, rootDir)))

  return pairs.flatMap(pair => {
    const { spec, subject } = pair
    if (!move.moves(subject) || move.moves(spec) || requested.has(spec)) return []
    // An index file's spec is named after its folder, or a flat folder of specs would soon have two
    // called index.
    const naming = pair.naming === 'stem' && pair.name !== 'index' ? 'folder' : pair.naming
    const [before, after] = [NAMINGS[naming](subject), NAMINGS[naming](move.pathAfter(subject))]
    // The top of a tree mirrors the root if some folder below it does.
    const isAtTop = folderBelowRoot(before) === '' && trees.has(path.dirname(spec))
    const tree = isAtTop ? path.dirname(spec) : treeOf(pair, rootDir)
    const folder =
      tree && isInside(rootDir, path.dirname(after))
        ? tree + folderBelowRoot(after)
        : path.dirname(spec)
    const name = newNameOf(pair.name, path.basename(before), path.basename(after))
    const to = path.join(folder, name + path.basename(spec).slice(pair.name.length))
    return to === spec ? [] : { from: spec, to }
  })
}

/** Keeps the casing of a spec's name, such as user-card.spec.js for UserCard.vue. */
function newNameOf(name: string, before: string, after: string): string {
  if (before === after) return name
  if (name === before) return after
  const { camelCase, paramCase, pascalCase, snakeCase } = loadCasings()
  const casing = [paramCase, camelCase, snakeCase, pascalCase].find(
    toCase => toCase(before) === name,
  )
  // The casing functions would drop the letters of a non-Latin script.
  return casing && /^[\w-]+$/.test(after) ? casing(after) : after
}
