import path from 'node:path'
import type { Move } from '../../base/moves'
import { ancestorsOf } from '../../base/paths'
import { addTo } from '../../base/records'

/** A file that git sees as deleted, as added, or with both paths as renamed. */
export interface GitChange {
  from?: string
  to?: string
  hashBefore: string
}

export interface Pairing {
  moves: Move[]
  /** Files that moved, but that cannot be told from another file with the same text. */
  unpaired: string[]
}

/**
 * Pairs old and new paths. Git pairs files by content, which is a guess if two had the same, and
 * fails for a small file whose imports an editor has updated. Such files are paired by their
 * neighbours, then by their names.
 */
export function pairUp(differences: GitChange[]): Pairing {
  const byContent = new Map<string, GitChange[]>()
  for (const difference of differences) addTo(byContent, difference.hashBefore, difference)
  const open = new UnpairedPaths(differences)
  for (const [only, ...others] of byContent.values())
    if (only?.from && only.to && others.length === 0) open.pair(only.from, only.to)

  pairByNeighbours(open)
  pairByEnding(open, file => path.join(path.basename(path.dirname(file)), path.basename(file)))
  pairByEnding(open, file => (/^index\./i.test(path.basename(file)) ? file : path.basename(file)))

  const unpaired: string[] = []
  for (const alike of byContent.values()) {
    const froms = alike.flatMap(({ from }) => (from && open.froms.has(from) ? from : []))
    const tos = alike.flatMap(({ to }) => (to && open.tos.has(to) ? to : []))
    if (!open.pairIfPlain(froms, tos) && tos.length > 0) unpaired.push(...froms)
  }
  return { moves: open.moves, unpaired }
}

/** The old and the new paths that have no partner yet. */
class UnpairedPaths {
  readonly moves: Move[] = []
  readonly froms: Set<string>
  readonly tos: Set<string>

  constructor(differences: GitChange[]) {
    this.froms = new Set(differences.flatMap(({ from }) => from ?? []))
    this.tos = new Set(differences.flatMap(({ to }) => to ?? []))
  }

  pair(from: string, to: string): void {
    this.moves.push({ from, to })
    this.froms.delete(from)
    this.tos.delete(to)
  }

  /** Pairs the paths if there is exactly one of each. */
  pairIfPlain([from, ...otherFroms]: string[], [to, ...otherTos]: string[]): boolean {
    if (!from || !to || otherFroms.length + otherTos.length > 0) return false
    this.pair(from, to)
    return true
  }
}

function pairByNeighbours(open: UnpairedPaths): void {
  const wentTo = new Map<string, string[]>()
  for (let { from, to } of open.moves) {
    do {
      ;[from, to] = [path.dirname(from), path.dirname(to)]
      addTo(wentTo, from, to)
    } while (from !== to && path.basename(from) === path.basename(to))
  }
  for (const from of [...open.froms]) {
    const folder = ancestorsOf(from).find(ancestor => wentTo.has(ancestor))
    if (!folder) continue
    const paths = [...new Set(wentTo.get(folder))].map(after =>
      path.join(after, path.relative(folder, from)),
    )
    open.pairIfPlain(
      [from],
      paths.filter(fsPath => open.tos.has(fsPath)),
    )
  }
}

function pairByEnding(open: UnpairedPaths, endingOf: (file: string) => string): void {
  const [froms, tos] = [new Map<string, string[]>(), new Map<string, string[]>()]
  for (const from of open.froms) addTo(froms, endingOf(from), from)
  for (const to of open.tos) addTo(tos, endingOf(to), to)
  for (const [ending, alike] of froms) open.pairIfPlain(alike, tos.get(ending) ?? [])
}
