import { lastOf } from '../../base/records'
import { lineStartOf, splice } from '../layout'
import { startsLine, type Span } from '../lists'
import { tokensIn, type Script, type Token } from './tokens'

/** A statement that starts with one of these continues the one before, unless that has a `;`. */
const CONTINUES = /^[[(`+\-/<]/

/** The script without these spans, and without the white space that they would leave behind. */
export function erase(script: Script, spans: Span[]): string {
  const guards = needingGuards(script.tokens, spans).map(({ start }) => ({ start, end: start }))
  const commentEnds = new Set(
    script.tokens.flatMap(({ isComment, start, text }) =>
      isComment ? start + text.trimEnd().length : [],
    ),
  )
  // Backwards, so that the offsets still hold.
  return [...guards, ...gapsOf(script.text, spans)]
    .sort((a, b) => b.start - a.start)
    .reduce(
      (text, gap) =>
        gap.start === gap.end
          ? splice(text, gap.start, gap.end, ';')
          : close(text, gap, commentEnds),
      script.text,
    )
}

/** The statements that need a leading `;` because the one before them is removed. */
function needingGuards(tokens: Token[], spans: Span[]): Token[] {
  const code = tokens.filter(({ isComment }) => !isComment)
  const removed = tokensIn(code, spans)
  const afterGaps = new Set(code.slice(1).filter((_, index) => removed.has(code[index] as Token)))
  return code
    .filter(token => !removed.has(token))
    .filter((token, index, staying) => {
      const mayContinue = token.startsStatement && CONTINUES.test(token.text)
      return mayContinue && afterGaps.has(token) && !/^[;{]$/.test(staying[index - 1]?.text ?? ';')
    })
}

/** Spans with only spaces between them make one gap. */
function gapsOf(text: string, spans: Span[]): Span[] {
  const gaps: Span[] = []
  for (const { start, end } of [...spans].sort((a, b) => a.start - b.start)) {
    const last = lastOf(gaps)
    if (last && /^[ \t]*$/.test(text.slice(last.end, start))) last.end = Math.max(last.end, end)
    else gaps.push({ start, end })
  }
  return gaps
}

function close(text: string, { start, end }: Span, commentEnds: Set<number>): string {
  const [head, tail] = [text.slice(0, start), text.slice(end)]
  const left = head.trimEnd()
  const [rest = '', lineEnd] = /^[ \t]*(\r\n|\n|\r|$)?/.exec(tail) ?? []
  if (startsLine(text, start)) {
    if (lineEnd !== undefined) return removeLines(text, lineStartOf(text, start), end + rest.length)
    // The `;` that ends a chain of calls joins the line above, unless a comment ends that.
    const joins = text[start] === '.' && tail.startsWith(';') && !commentEnds.has(left.length)
    return (joins ? left : head) + tail.slice(rest.length)
  }
  // Removing the first item of `{a, b}` also removes the space after its comma.
  if (head.endsWith('{') && text[end - 1] === ',' && lineEnd === undefined)
    return head + tail.slice(rest.length)
  // Two tokens that end up adjacent might be read as one.
  return left + (/^[\s,;.})]|^$/.test(tail) ? '' : ' ') + tail
}

/** Removes whole lines, and a blank line that would then be one too many. */
function removeLines(text: string, start: number, end: number): string {
  const above = start > 0 ? lineStartOf(text, start - (text.endsWith('\r\n', start) ? 2 : 1)) : 0
  const line = text.slice(above, start).trim()
  const rest = text.slice(end)
  const endsBlock = /^\s*(\}|$)/.test(rest)
  if (endsBlock) return text.slice(0, line === '' && above > 0 ? above : start) + rest
  const needsNoGap = line === '' || line.endsWith('{')
  return text.slice(0, start) + (needsNoGap ? rest.replace(/^[ \t]*\r?\n/, '') : rest)
}
