import { unescapeUrl } from '../../../base/escapes'
import { lastOf } from '../../../base/records'
import type { Span } from '../../../edit/lists'
import type { Edit } from '../../change/revision'
import type { WrittenPath } from '../../configs/types'

// Between a path and the text that stands for it in a config.

const PLAIN_NAME = /^[\p{L}\p{M}\p{N}_.@+-]*$/u
/** In a string these need no escape, and no loader or tool reads a meaning into them. */
const PLAIN_IN_STRING = /^[\p{L}\p{M}\p{N}_.@+\-' ()[\],&=~]*$/u
const BETWEEN_ARGUMENTS = /^(['"`])\s*,\s*\1$/
const BACKSLASH = '\\\\'

/** With `/`. Undefined for text with other escapes than that of a backslash. */
export function readPath(source: string, { pieces, notation }: WrittenPath): string | undefined {
  const text = pieces.map(piece => namesIn(source, piece).join('/')).join('/')
  if (text.includes('\\')) return undefined
  return notation === 'url' ? unescapeUrl(text) : text
}

/** Changes as few of the strings as it can. Undefined where a new name cannot be written there. */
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
  const gaps = gapsBetween(source, changed.pieces)
  if (!gaps.every(gap => BETWEEN_ARGUMENTS.test(gap))) return undefined

  const hasOneNameEach =
    pieces.length > 1 && pieces.every(piece => namesIn(source, piece).length === 1)
  const gap =
    gaps[0] ??
    gapsBetween(source, pieces).find(
      other => BETWEEN_ARGUMENTS.test(other) && other[0] === source[first.start - 1],
    )
  const slash = source.slice(first.start, last.end).includes(BACKSLASH) ? BACKSLASH : '/'
  const edit = {
    start: first.start,
    end: last.end,
    text: changed.names.join((hasOneNameEach && gap) || slash),
  }
  return written.notation === 'word' ? asOneWord(source, edit) : edit
}

function namesIn(source: string, { start, end }: Span): string[] {
  return source.slice(start, end).split(/\/|\\\\/)
}

function gapsBetween(source: string, pieces: Span[]): string[] {
  return pieces.slice(1).map(({ start }, index) => source.slice(pieces[index]?.end, start))
}

/** Leaves out the strings at either end that keep their names. At least one of each is left. */
function withoutUnchanged(
  source: string,
  allPieces: Span[],
  allNames: string[],
): { pieces: Span[]; names: string[] } {
  const [pieces, names] = [[...allPieces], [...allNames]]
  for (const end of ['first', 'last']) {
    while (pieces.length > 1) {
      const old = namesIn(source, (end === 'first' ? pieces[0] : lastOf(pieces)) as Span)
      const at = end === 'first' ? 0 : names.length - old.length
      if (old.length >= names.length || old.some((name, index) => name !== names[at + index])) break
      names.splice(at, old.length)
      pieces.splice(end === 'first' ? 0 : -1, 1)
    }
  }
  return { pieces, names }
}

function writeName(
  source: string,
  { notation, pieces }: WrittenPath,
  name: string,
  isPattern: boolean,
): string | undefined {
  if (PLAIN_NAME.test(name)) return name
  if (notation === 'url') return encodeURIComponent(name).replace(/'/g, '%27')
  if (isPattern || notation === 'word')
    return PLAIN_NAME.test(name.replace(/ /g, '')) ? name : undefined
  if (!PLAIN_IN_STRING.test(name)) return undefined
  const isInApostrophes = source[lastOf(pieces)?.end ?? 0] === "'"
  return isInApostrophes ? name.replace(/'/g, "\\'") : name
}

/** Double quotes are the ones that both sh and cmd take. */
function asOneWord(source: string, edit: Edit): Edit | undefined {
  const isQuoted = /(\\"|')!?$/.test(source.slice(Math.max(0, edit.start - 3), edit.start))
  if (!edit.text.includes(' ') || isQuoted) return edit
  // Quotes would keep the shell from expanding a glob.
  return edit.text.includes('*') ? undefined : { ...edit, text: `\\"${edit.text}\\"` }
}
