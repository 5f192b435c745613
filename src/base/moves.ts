import path from 'node:path'

/**
 * A file or a folder, and its new path. A list of moves happens as one: each `from` is a path
 * before them all, each `to` a path after, and the move of a file overrides that of its folder.
 */
export interface Move {
  from: string
  to: string
}

export function destinationsOf(moves: Move[]): Map<string, string> {
  return new Map(moves.map(({ from, to }) => [from, to]))
}

export function pathAfterMoves(moves: Move[]): (fsPath: string) => string {
  const destinations = destinationsOf(moves)
  return fsPath => translate(destinations, fsPath) ?? fsPath
}

/** Replaces the longest prefix of the path that is a key of the map with that key's value. */
export function translate(paths: Map<string, string>, fsPath: string): string | undefined {
  if (paths.size === 0) return undefined
  for (let end = fsPath.length; end > 0; end = fsPath.lastIndexOf(path.sep, end - 1)) {
    const other = paths.get(fsPath.slice(0, end))
    if (other) return other + fsPath.slice(end)
  }
  return undefined
}
