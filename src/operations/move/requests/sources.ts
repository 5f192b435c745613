import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable } from '../../../aliases/alias'
import { AutoAliasError } from '../../../base/errors'
import type { Listings } from '../../../base/listings'
import { isFolder } from '../../../base/paths'
import { locateTypedPath } from '../../typed-paths'
import type { TypedMove } from './move-request'
import { fillIn, findMatches, requireSameWildcards, splitAtWildcard } from './patterns'
import { refuseStrayCharacters } from './stray-characters'

/** One path that a typed move names. Its target has no wildcard. */
export interface MoveSource extends TypedMove {
  /** The path need not exist. */
  fsPath: string
  /** Set if a pattern has matched the path. */
  match?: 'with its own target' | 'for one folder'
}

/** Expands a typed move into its sources. Throws if it names nothing that could be looked for. */
export function findSources(table: AliasTable, typed: TypedMove, listings: Listings): MoveSource[] {
  const { projectDir } = table.settings
  if ([typed.from, typed.to].some(side => side.trim() === ''))
    throw new AutoAliasError('A path is empty, as from a variable that is not set.')
  const exists = (side: string): boolean => fs.existsSync(path.resolve(projectDir, side))
  // A plan may have been written on Windows.
  const takesBackslash = path.sep === '\\' || typed.line !== undefined
  const withSlashes = (side: string): string => (takesBackslash ? side.replace(/\\/g, '/') : side)
  const isPattern = (side: string): boolean => side.includes('*') && !exists(side)
  const [from, target] = [withSlashes(typed.from), withSlashes(typed.to)]
  refuseStrayCharacters(from, exists)
  // A file may keep an odd name that it has.
  refuseStrayCharacters(
    target,
    start => exists(start) || path.basename(start) === path.basename(from),
  )
  const [braces] = /\{[^{}]*,[^{}]*\}/.exec(from) ?? []
  if (braces && !exists(from))
    throw new AutoAliasError(
      `${from} is not found, and ${braces} is not expanded. Name each path by itself, or use *.`,
    )
  // With `folder/**`, everything in the folder keeps its path below it.
  const isWholeTree = isPattern(from) && /^[^*]*\*\*$/.test(from) && !target.includes('*')
  const to = isWholeTree ? path.posix.join(target, '**') : target
  // A file that already has a star in its name may keep it.
  const keepsStar = from.includes('*') && exists(from)
  if (isPattern(to) && !keepsStar) requireSameWildcards(from, to)
  if (!isPattern(from))
    return [{ ...typed, from, to, fsPath: locateTypedPath(table, from, listings) }]

  const [start, rest] = splitAtWildcard(from)
  const matches = findMatches(locateTypedPath(table, start, listings), rest, listings)
  if (matches.length === 0) throw new AutoAliasError(`The pattern ${from} matches nothing.`)
  if (
    !isPattern(to) &&
    path.extname(to) !== '' &&
    !to.endsWith('/') &&
    !isFolder(path.resolve(projectDir, to))
  )
    throw new AutoAliasError(`${to} must have the wildcards of ${from}, or end in / for a folder.`)
  return matches.map(({ fsPath, parts }) => ({
    ...typed,
    fsPath,
    from: from.endsWith('/') ? `${fsPath}/` : fsPath,
    to: isPattern(to) ? fillIn(to, parts) : to,
    isExact: true,
    match: isPattern(to) ? 'with its own target' : 'for one folder',
  }))
}
