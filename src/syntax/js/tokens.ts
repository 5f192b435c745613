import type { File, SourceLocation } from '@babel/types'
import { countLeading } from '../../base/sorted'
import type { Span } from '../lists'
import { parseSfc } from '../sfc'
import { parseScript, spanOf, walk } from './parse'

/** A Babel token, or a comment. Offsets and lines are relative to its script. */
export interface Token extends Span {
  text: string
  loc: SourceLocation
  isComment: boolean
  startsStatement: boolean
}

/** A whole script file, or one script block of a component. The span is relative to the file. */
export interface Script extends Span {
  text: string
  file: File
  tokens: Token[]
}

type BabelToken = Span & { type: unknown; loc: SourceLocation }

/** The scripts of a file in their order, each with its tree and its tokens. */
export function scriptsOf(text: string, extension: string): Script[] {
  if (extension !== 'vue') return [readScript(text, extension, 0)]
  const { script, scriptSetup } = parseSfc(text)
  return [script, scriptSetup]
    .flatMap(block => block ?? [])
    .map(({ content, lang = 'js', loc }) => readScript(content, lang, loc.start.offset))
    .sort((a, b) => a.start - b.start)
}

function readScript(text: string, language: string, offset: number): Script {
  const file = parseScript(text, language, false, true)
  const statementStarts = new Set<number>()
  walk(file.program, node => {
    if (/^(?!Empty).*(Statement|Declaration|Directive)$/.test(node.type))
      statementStarts.add(spanOf(node).start)
  })
  const tokens = (file.tokens as BabelToken[])
    .filter(({ start, end }) => start < end)
    .map(({ type, start, end, loc }) => ({
      start,
      end,
      loc,
      text: text.slice(start, end),
      isComment: type === 'CommentLine' || type === 'CommentBlock',
      startsStatement: statementStarts.has(start),
    }))
  return { start: offset, end: offset + text.length, text, file, tokens }
}

/** The tokens that lie wholly inside one of the spans. */
export function tokensIn(tokens: Token[], spans: Span[]): Set<Token> {
  const within = ({ start, end }: Span): Token[] =>
    tokens.slice(
      countLeading(tokens, token => token.start < start),
      countLeading(tokens, token => token.end <= end),
    )
  return new Set(spans.flatMap(within))
}
