import { eolOf, lineStartOf } from '../../syntax/layout'
import { differencesBetween } from '../differences'
import type { Hunk } from './hunks'

/** A comment, a string, a word or a punctuation mark. */
const TOKEN = /\/\/[^\r\n]*|\/\*[^]*?\*\/|'[^'\n]*'|"[^"\n]*"|[\w$]+|\S/g

interface LexicalToken {
  text: string
  start: number
  end: number
}

const isComment = ({ text }: LexicalToken): boolean => /^\/[/*]/.test(text)
const tokensOf = (source: string): LexicalToken[] =>
  Array.from(source.matchAll(TOKEN), ({ 0: text, index }) => ({
    text,
    start: index,
    end: index + text.length,
  }))

/**
 * The hunk that removes the `added` code from the present text, if only its layout and comments
 * have changed since the edit. Comments that were added since are kept.
 */
export function removalOfReformatted(
  added: Hunk,
  edited: string,
  present: string,
): Hunk | undefined {
  const [ofEdited, ofPresent] = [tokensOf(edited), tokensOf(present)]
  const [old, now] = [ofEdited, ofPresent].map(tokens =>
    tokens.filter(token => !isComment(token)),
  ) as [LexicalToken[], LexicalToken[]]
  const isAdded = ({ start, end }: LexicalToken): boolean =>
    added.start <= start && end <= added.end
  const count = old.filter(isAdded).length
  const first = count > 0 ? startOfWhole(old, old.findIndex(isAdded), count) : undefined
  if (first === undefined) return undefined

  const wordsOf = (tokens: LexicalToken[]): string[] =>
    tokens.map(({ text }) => text.replace(/"/g, "'"))
  const earlier = differencesBetween(wordsOf(old), wordsOf(now)).filter(
    ({ start }) => start < first + count,
  )
  if (earlier.some(({ end }) => end > first)) return undefined
  const index = earlier.reduce((sum, one) => sum + one.added.length - (one.end - one.start), first)
  const [start, end] = [now[index]?.start ?? 0, now[index + count - 1]?.end ?? 0]

  const ours = new Set(ofEdited.filter(isAdded).map(({ text }) => text))
  const comments = ofPresent.filter(
    token => isComment(token) && start < token.start && token.end < end && !ours.has(token.text),
  )
  return removalOf(present, start, end, comments)
}

/**
 * A diff may report `}, {` as added where `{},` was. This slides the range until its brackets
 * balance.
 */
function startOfWhole(tokens: LexicalToken[], first: number, count: number): number | undefined {
  const canSlide = (from: number): boolean =>
    from >= 0 && tokens[from]?.text === tokens[from + count]?.text && from + count < tokens.length
  let start = first
  while (!isBalanced(tokens.slice(start, start + count)) && canSlide(start - 1)) start--
  while (!isBalanced(tokens.slice(start, start + count))) if (!canSlide(start++)) return undefined
  return start
}

function isBalanced(tokens: LexicalToken[]): boolean {
  let depth = 0
  for (const { text } of tokens) {
    if (/^[[{(]$/.test(text)) depth++
    else if (/^[\]})]$/.test(text) && --depth < 0) return false
  }
  return depth === 0
}

/**
 * Removes a range, with its lines if nothing else is on them. Each kept comment gets its own line.
 */
function removalOf(source: string, start: number, end: number, comments: LexicalToken[]): Hunk {
  const eol = eolOf(source)
  const ahead = source.slice(lineStartOf(source, start), start)
  const indent = /^[ \t]*/.exec(ahead)?.[0] ?? ''
  const [restOfLine] = /^[ \t]*\r?\n/.exec(source.slice(end)) ?? []
  const lines = comments.map(({ text }) => indent + text)
  if (ahead === indent && restOfLine)
    return {
      start: start - ahead.length,
      end: end + restOfLine.length,
      text: lines.map(line => line + eol).join(''),
    }
  const closing = lines.length > 0 && !restOfLine ? eol + indent : ''
  return { start, end, text: lines.map(line => eol + line).join('') + closing }
}
