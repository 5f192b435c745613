import { splitRequest } from '../../aliases/request'
import { unescapeCss, unescapeHtml, unescapeScript, unescapeUrl } from '../../base/escapes'
import { lastOf } from '../../base/records'
import type { Span } from '../../syntax/lists'

/** A stretch of text that may be a path. */
export interface Word extends Span {
  text: string
  /** Whether the word is joined from the arguments of `path.join`, and so is surely a path. */
  isJoined?: boolean
}

/** Stands for each variable in a path. No real path contains this character. */
export const VARIABLE = '\0'

const QUOTE = '["\'`]'
/**
 * Interpolations: `${a}`, Sass's `#{a}`, Less's `@{a}`, `{{ a }}`, `<%= a %>`, and the `' + a + '`
 * of a concatenation.
 */
const INTERPOLATION = [
  String.raw`[$#@]\{[^}\n]{0,200}\}`,
  String.raw`\{\{[^}\n]{0,200}\}\}`,
  String.raw`<%[^%\n]{0,200}%>`,
  String.raw`${QUOTE}\s{0,99}\+[^"'\x60;,]{1,200}?\+\s{0,99}${QUOTE}`,
].join('|')
/**
 * Placeholders: the shell's `$A`, a replacement's `$1`, `%name%`, `%s` and `{a}`. A real file name
 * may contain these too.
 */
const PLACEHOLDER = /\$\w+|%[A-Za-z_]{3,}%|%[sd]|\{[\w.]*\}/g
const BREAKS = String.raw`\s"'\x60()<>,;=|{}\[\]，。；：、（）“”`
/** Braces may hold commas: `*.{js,vue}`. */
const WORD = new RegExp(
  String.raw`(?:${INTERPOLATION}|\{[\w.,*-]{0,99}\}|\\ |[$#@\\]|[^${BREAKS}$#@\\]+){1,200}`,
  'g',
)
const BREAK = new RegExp(`[${BREAKS}]`)
/**
 * A whole quoted string, since a name or a glob may contain characters that end a word. Parts of a
 * concatenation are left out.
 */
const QUOTED = new RegExp(
  String.raw`(?<=${QUOTE})(?<!\+\s?.)(?:[^"'\x60\n\\]|\\.){1,300}(?=${QUOTE}(?!\s?\+))`,
  'g',
)
const BETWEEN_COLONS = /[^:]+/g
const INTERPOLATIONS = new RegExp(INTERPOLATION, 'g')
const MAX_PATH_LENGTH = 1000

/** The part of a name after its last word break: `logo.png` for `my logo.png`. */
export function lastWordOf(name: string): string {
  return lastOf(name.split(BREAK)) ?? name
}

/**
 * The words and strings of a text that `mayBePath` lets through. `longerNames` gives the names that
 * end in a word, as `my logo.png` does in `logo.png`.
 */
export function findWords(
  text: string,
  mayBePath: (word: string, start: number) => boolean,
  longerNames: (word: string) => string[],
): Word[] {
  const words: Word[] = []
  const add = (start: number, word: string): void => {
    if (word.length <= MAX_PATH_LENGTH && mayBePath(word, start))
      words.push({ start, end: start + word.length, text: word })
  }
  eachMatch(QUOTED, text, add)
  eachMatch(WORD, text, (index, word) => {
    add(index, word)
    const end = index + word.length
    for (const name of longerNames(word)) {
      if (!text.startsWith(name, end - name.length)) continue
      let start = end - name.length
      while (start > 0 && !BREAK.test(text.charAt(start - 1))) start--
      add(start, text.slice(start, end))
    }
    // A path between colons: `./conf:/etc/conf` in a list of volumes, or `file:libs/kit`.
    if (word.includes(':') && !word.includes('://'))
      eachMatch(BETWEEN_COLONS, word, (offset, part) => add(index + offset, part))
  })
  return words
}

/** Quicker than `matchAll`, which matters because this runs on every word of a project. */
function eachMatch(
  pattern: RegExp,
  text: string,
  visit: (start: number, match: string) => void,
): void {
  pattern.lastIndex = 0
  for (let match = pattern.exec(text); match; match = pattern.exec(text))
    visit(match.index, match[0])
}

/**
 * The paths that a word may stand for, likeliest first: with `/`, unescaped, and with each variable
 * marked.
 */
export function pathsIn(word: Word, text: string): string[] {
  const before = text.slice(Math.max(0, word.start - 20), word.start)
  const after = text.slice(word.end, word.end + 20)
  if (/^[\w/@-]+$/.test(word.text) && !(before + after).includes('+')) return [word.text]
  const fromHere = /__dirname\s*\+\s*["'`]$/.test(before) ? '.' : ''
  const marked = (fromHere + word.text)
    .replace(/^\$\{__dirname\}/, '.')
    .replace(INTERPOLATIONS, VARIABLE)
    .replace(/(?<=\w)[.!?:\\]+$/, '')
  const plain = marked.includes('\\')
    ? [unescapeScript(marked), unescapeCss(marked), marked.replace(/\\+/g, '/')]
    : [marked]
  const whole = plain.flatMap(specifier => [specifier, unescapeUrl(unescapeHtml(specifier))])
  // The string may be one end of a concatenation.
  const head = /\+\s*["'`]$/.test(before) && !fromHere ? VARIABLE : ''
  const tail = /^["'`]\s*\+/.test(after) ? VARIABLE : ''
  const open = whole.map(specifier => head + specifier.replace(PLACEHOLDER, VARIABLE) + tail)
  return [...new Set(tail && marked.endsWith('/') ? open : [...whole, ...open])]
}

/** The path without `~`, loaders, a query, or the `!` of a negated glob. */
export function resourceOf(specifier: string): string {
  const written = specifier.replace(/^~(?!\/)|^!(?=[^!]*$)/, '')
  // A `?` or a `!` means something else in a glob.
  return written.includes('*') ? written : splitRequest(written).resource
}
