import path from 'node:path'

/**
 * A file or a folder, and the place that it goes to. Several are made as one: each `from` is a
 * place before them all, each `to` one after, and the move of a file overrides that of its folder.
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

/** The place, with the nearest folder above it that the map holds swapped for its value. */
export function translate(paths: Map<string, string>, fsPath: string): string | undefined {
  if (paths.size === 0) return undefined
  for (let end = fsPath.length; end > 0; end = fsPath.lastIndexOf(path.sep, end - 1)) {
    const other = paths.get(fsPath.slice(0, end))
    if (other) return other + fsPath.slice(end)
  }
  return undefined
}
