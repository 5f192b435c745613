import path from 'node:path'
import { Listings } from '../../../base/listings'
import type { Move } from '../../../base/moves'
import { isFolder } from '../../../base/paths'
import type { MoveRequest } from './move-request'

const SPEC_ENDING = /^\.(spec|test)\.[cm]?[jt]sx?$/
const SCRIPT_ENDING = /^\.([cm]?[jt]sx?|vue)$/
const DECLARATIONS_ENDING = /^\.d\.ts(\.map)?$/
const COMPONENT = /\.(vue|[jt]sx)$/

/**
 * Adds the moves of the files that belong to each moved file: its mock, its specs with their
 * snapshots, and its declarations.
 */
export function withCompanions(requests: MoveRequest[], listings = new Listings()): MoveRequest[] {
  const all = new Map(requests.map(request => [request.from, request]))
  for (const request of all.values()) {
    for (const companion of companionsOf(request, listings))
      if (!all.has(companion.from)) all.set(companion.from, { ...request, ...companion })
  }
  return [...all.values()]
}

export function companionsOf({ from, to }: Move, listings: Listings): Move[] {
  if (isFolder(from)) return []
  const [old, next] = [path.parse(from), path.parse(to)]
  /** The files in a subfolder whose name is `start` followed by an accepted ending. */
  const find = (
    subfolder: string,
    start: string,
    newStart: string,
    accepts: (ending: string) => boolean,
  ): Move[] =>
    listings
      .filesStartingWith(path.join(old.dir, subfolder), start)
      .filter(name => accepts(name.slice(start.length)))
      .map(name => ({
        from: path.join(old.dir, subfolder, name),
        to: path.join(next.dir, subfolder, newStart + name.slice(start.length)),
      }))
  const byStem = (subfolder: string, accepts: (ending: string) => boolean): Move[] =>
    find(subfolder, old.name, next.name, accepts)

  // The declarations of card.css are card.css.d.ts, or card.d.css.ts.
  const declarations = [
    ...find('', old.base, next.base, ending => DECLARATIONS_ENDING.test(ending)),
    ...find('', `${old.name}.d${old.ext}`, `${next.name}.d${next.ext}`, ending => ending === '.ts'),
  ]
  if (!SCRIPT_ENDING.test(old.ext)) return declarations

  const byFullName = [
    ...declarations,
    ...find('__snapshots__', old.base, next.base, ending => ending === '.snap'),
    ...find('__mocks__', old.base, next.base, ending => ending === ''),
    ...find('', old.base, next.base, ending => SPEC_ENDING.test(ending)),
  ]
  // If both Ring.vue and Ring.js exist, Ring.spec.js belongs to the component.
  const hasRival =
    byStem('', ending => COMPONENT.test(ending) && SCRIPT_ENDING.test(ending) && ending !== old.ext)
      .length > 0
  return hasRival && old.ext !== '.vue'
    ? byFullName
    : [
        ...byFullName,
        ...byStem('__mocks__', ending => SCRIPT_ENDING.test(ending)),
        ...byStem(
          '',
          ending => SPEC_ENDING.test(ending) || (ending === '.d.ts' && /^\.jsx?$/.test(old.ext)),
        ),
        ...byStem('__tests__', ending => SPEC_ENDING.test(ending) || SCRIPT_ENDING.test(ending)),
      ]
}
