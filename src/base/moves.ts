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

export function placeAfterMoves(moves: Move[]): (place: string) => string {
  const destinations = destinationsOf(moves)
  return place => translate(destinations, place) ?? place
}

/** The place, with the nearest folder above it that the map holds swapped for its value. */
export function translate(places: Map<string, string>, place: string): string | undefined {
  if (places.size === 0) return undefined
  for (let end = place.length; end > 0; end = place.lastIndexOf(path.sep, end - 1)) {
    const other = places.get(place.slice(0, end))
    if (other) return other + place.slice(end)
  }
  return undefined
}
