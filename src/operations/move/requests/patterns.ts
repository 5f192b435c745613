import path from 'node:path'
import { AutoAliasError } from '../../../base/errors'
import type { Listings } from '../../../base/listings'
import { compareText } from '../../../base/paths'
import { escapeRegExp } from '../../../base/regexp'
import { isGenerated } from '../../../editor-files/generated-file'

// The wildcards of a move. A glob library would also interpret the brackets of `[id].vue` and
// `(auth)`, which are plain names here.

/** With its slash, `**` may stand for no folder at all. */
const WILDCARD = /(\*\*\/?|\*)/g

export interface WildcardMatch {
  fsPath: string
  /** What each wildcard stands for. */
  parts: string[]
}

/** The folder that a pattern starts in, and the rest of it. */
export function splitAtWildcard(pattern: string): [start: string, rest: string] {
  const end = pattern.lastIndexOf('/', pattern.indexOf('*')) + 1
  return [pattern.slice(0, end), pattern.slice(end)]
}

/** As in a shell, no wildcard matches a leading dot, and a slash at the end asks for folders. */
export function findMatches(start: string, pattern: string, listings: Listings): WildcardMatch[] {
  const wantsFolders = pattern.endsWith('/')
  const bare = pattern.replace(/\/+$/, '').normalize()
  const names = bare.split('/')
  const goesDeep = bare.includes('**')
  // A pattern that matches any name at any depth must not match folders, or it would stop at the
  // first one.
  const takesFolders = wantsFolders || !(goesDeep && /\*[^/]*$/.test(bare))
  const regExp = new RegExp(`^${bare.split(WILDCARD).map(sourceOf).join('')}$`, 'u')
  const isHidden = (name: string): boolean =>
    name.startsWith('.') && !names.some(part => part.startsWith('.'))

  const matchesIn = (folder: string, opening: string, depth: number): WildcardMatch[] =>
    listings
      .entriesOf(folder)
      .filter(
        ({ name }) => !isHidden(name) && !/^(node_modules|\.git)$/.test(name) && !isGenerated(name),
      )
      .sort((a, b) => compareText(a.name, b.name))
      .flatMap(entry => {
        const [fsPath, key] = [path.join(folder, entry.name), opening + entry.name.normalize()]
        const isTaken = entry.isDirectory() ? takesFolders : !wantsFolders
        const parts = isTaken ? regExp.exec(key)?.slice(1) : undefined
        if (parts) return { fsPath, parts: parts.map((part = '') => part) }
        const goesOn = entry.isDirectory() && (goesDeep || depth < names.length)
        return goesOn ? matchesIn(fsPath, `${key}/`, depth + 1) : []
      })
  return matchesIn(start, '', 1)
}

function sourceOf(piece: string): string {
  if (piece === '**/') return '(?:(.*)/)?'
  if (piece === '**') return '(.*)'
  return piece === '*' ? '([^/]*)' : escapeRegExp(piece)
}

export function fillIn(target: string, parts: string[]): string {
  const rest = [...parts]
  return target.replace(WILDCARD, wildcard => {
    const part = rest.shift() ?? ''
    return wildcard === '**/' && part !== '' ? `${part}/` : part
  })
}

/** A target may also have no wildcard, and is then a folder. */
export function requireSameWildcards(from: string, to: string): void {
  const [ofSource, ofTarget] = [from, to].map(side => side.match(/\*\*?/g)?.join(' ') ?? '')
  if (ofTarget === '' || ofTarget === ofSource) return
  throw new AutoAliasError(
    `${to} must have the wildcards of ${from}, in the same order: ${ofSource || 'none'}.`,
  )
}
