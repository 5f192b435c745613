import { unescapeUrl } from '../../../base/escapes'
import { lastOf } from '../../../base/records'
import type { WrittenPath } from '../../../project/configs/written-path'
import type { Edit } from '../../../project/revision'
import type { Span } from '../../../syntax/lists'

// Converts between a path and the text that stands for it in a config.

const PLAIN_NAME = /^[\p{L}\p{M}\p{N}_.@+-]*$/u
/**
 * The characters that need no escape in a string, and that no loader or tool gives a meaning to.
 */
const PLAIN_IN_STRING = /^[\p{L}\p{M}\p{N}_.@+\-' ()[\],&=~]*$/u
const BETWEEN_ARGUMENTS = /^(['"`])\s*,\s*\1$/
const BACKSLASH = '\\\\'

/** Reads the path, with `/`. Undefined for text with any escape other than an escaped backslash. */
export function readPath(source: string, { pieces, notation }: WrittenPath): string | undefined {
  const text = pieces.map(piece => namesIn(source, piece).join('/')).join('/')
  if (text.includes('\\')) return undefined
  return notation === 'url' ? unescapeUrl(text) : text
}

/**
 * Writes a new path, changing as few of its strings as possible. Undefined if a new name cannot be
 * written there.
 */
export function writePath(
  source: string,
  written: WrittenPath,
  text: string,
  isPattern: boolean,
): Edit | undefined {
  const { pieces } = written
  const known = new Set(pieces.flatMap(piece => namesIn(source, piece)))
  const names = text
    .split('/')
    .map(name => (known.has(name) ? name : writeName(source, written, name, isPattern)))
  if (names.includes(undefined)) return undefined
  const changed = withoutUnchanged(source, pieces, names as string[])
  const [first, last] = [changed.pieces[0] as Span, lastOf(changed.pieces) as Span]
  if (!gapsBetween(source, changed.pieces).every(gap => BETWEEN_ARGUMENTS.test(gap)))
    return undefined
  const span = { start: first.start, end: last.end }
  const edit = { ...span, text: changed.names.join(separatorAt(source, pieces, span)) }
  return written.notation === 'word' ? asOneWord(source, edit, isPattern) : edit
}

/**
 * The separator to write. A path with one segment in each argument keeps that style, and any other
 * keeps its kind of slash.
 */
function separatorAt(source: string, pieces: Span[], { start, end }: Span): string {
  const hasOneNameEach = pieces.every(piece => namesIn(source, piece).length === 1)
  const gap = gapsBetween(source, pieces).find(
    other => BETWEEN_ARGUMENTS.test(other) && other[0] === source[start - 1],
  )
  if (hasOneNameEach && gap) return gap
  return source.slice(start, end).includes(BACKSLASH) ? BACKSLASH : '/'
}

function namesIn(source: string, { start, end }: Span): string[] {
  return source.slice(start, end).split(/\/|\\\\/)
}

function gapsBetween(source: string, pieces: Span[]): string[] {
  return pieces.slice(1).map(({ start }, index) => source.slice(pieces[index]?.end, start))
}

/** Drops the strings at either end that do not change. At least one string and one name remain. */
function withoutUnchanged(
  source: string,
  allPieces: Span[],
  allNames: string[],
): { pieces: Span[]; names: string[] } {
  const [pieces, names] = [[...allPieces], [...allNames]]
  const staysAt = (old: string[], at: number): boolean =>
    pieces.length > 1 &&
    old.length < names.length &&
    old.every((name, index) => name === names[at + index])
  for (const old of allPieces.map(piece => namesIn(source, piece))) {
    if (!staysAt(old, 0)) break
    names.splice(0, old.length)
    pieces.shift()
  }
  for (const old of pieces.map(piece => namesIn(source, piece)).reverse()) {
    if (!staysAt(old, names.length - old.length)) break
    names.splice(-old.length)
    pieces.pop()
  }
  return { pieces, names }
}

function writeName(
  source: string,
  { notation, pieces, role }: WrittenPath,
  name: string,
  isPattern: boolean,
): string | undefined {
  // A filter may be a regular expression.
  if (role === 'filter' && name.includes('+')) return undefined
  const keepsGroup = pieces.some(({ end }) => /\$\d/.test(source.slice(end - 2, end)))
  // A mapper's `$1` may follow a name directly.
  if (PLAIN_NAME.test(keepsGroup ? name.replace(/\$\d$/, '') : name)) return name
  if (notation === 'url') return encodeURIComponent(name).replace(/'/g, '%27')
  if (isPattern || notation === 'word')
    return PLAIN_NAME.test(name.replace(/ /g, '')) ? name : undefined
  if (!PLAIN_IN_STRING.test(name)) return undefined
  const isInApostrophes = source[lastOf(pieces)?.end ?? 0] === "'"
  return isInApostrophes ? name.replace(/'/g, "\\'") : name
}

/** Quotes a word that has a space, with the double quotes that both sh and cmd accept. */
function asOneWord(source: string, edit: Edit, isPattern: boolean): Edit | undefined {
  const isQuoted = /(\\"|')!?$/.test(source.slice(Math.max(0, edit.start - 3), edit.start))
  if (!edit.text.includes(' ') || isQuoted) return edit
  // Quotes would keep the shell from expanding a glob.
  return isPattern ? undefined : { ...edit, text: `\\"${edit.text}\\"` }
}
