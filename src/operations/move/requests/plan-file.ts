import { findNodeAtLocation, parseTree, type ParseError } from 'jsonc-parser'
import { countLeading } from '../../../base/sorted'
import type { PlanProblem, TypedMove } from './move-request'

export interface ParsedPlan {
  moves: TypedMove[]
  problems: PlanProblem[]
}

const LINE_BREAK = /\r\n?|\n/g
const QUOTED = String.raw`"[^"]*"|'[^']*'`
/** An unquoted path. A space may be part of a name, but a tab never is. */
const BARE = String.raw`(?!["'])(?:(?!->|\s#\s)[^\t])+?`
const SIDE = `(${QUOTED}|${BARE})`
const MOVE = new RegExp(String.raw`^${SIDE}(?:\s*->\s*|\s*\t\s*)${SIDE}(?:\s+#\s.*)?$`)

/** A row of CSV, with commas or semicolons. A spreadsheet may add empty cells. */
const CELL = String.raw`("[^"]*"|[^",;{]+)`
const ROW = new RegExp(String.raw`^${CELL}[,;] *${CELL}[,; ]*$`)
const SOURCE_HEADING = /^(from|source|old|before)( path| file)?$/i
const TARGET_HEADING = /^(to|target|destination|new|after)( path| file)?$/i

/** Parses a plan: one move a line, or the JSON that `move --json` prints. */
export function parsePlan(text: string): ParsedPlan {
  const withoutComments = text.replace(/^[ \t]*\/\/.*/gm, '')
  const plan = /^\s*\{\s*["}/]/.test(withoutComments) ? parseJson(text) : parseLines(text)
  const isEmpty = plan.moves.length + plan.problems.length === 0
  return isEmpty
    ? withProblem({ message: 'The plan is empty. Give it lines of "from -> to".' })
    : plan
}

function parseLines(text: string): ParsedPlan {
  const plan: ParsedPlan = { moves: [], problems: [] }
  for (const [index, written] of text.split(LINE_BREAK).entries()) {
    // A word processor turns `->` into an arrow of its own.
    const [line, trimmed] = [index + 1, written.trim().replace(/ (→|[–—]>) /, ' -> ')]
    if (/^(#|\/\/|(sep=)?[,;]*$)/.test(trimmed)) continue
    const [from, to] = sidesOf(trimmed)
    if (plan.moves.length === 0 && isHeader(trimmed)) continue
    if (from !== undefined && to !== undefined) plan.moves.push({ from, to, line })
    else
      plan.problems.push({
        line,
        message:
          'This line is not a move. Write it as "from -> to", or with a tab or a comma between the paths.',
      })
  }
  return plan
}

function sidesOf(line: string): string[] {
  const isRow = !/->|\t/.test(line)
  const [, ...sides] = (isRow ? ROW : MOVE).exec(line) ?? []
  return sides.map(unquoted)
}

function isHeader(line: string): boolean {
  const [from = '', to = ''] = sidesOf(line)
  // `old -> new` may name two folders, so it is no header.
  if (line.includes('->') && from !== 'from') return false
  return SOURCE_HEADING.test(from) && TARGET_HEADING.test(to)
}

function unquoted(side: string): string {
  return /^["']/.test(side) ? side.slice(1, -1) : side.trim()
}

function parseJson(text: string): ParsedPlan {
  const breaks = Array.from(text.matchAll(LINE_BREAK), ({ index }) => index)
  const lineAt = (offset: number): number => countLeading(breaks, index => index < offset) + 1
  const errors: ParseError[] = []
  // Deleting the last move by hand leaves a trailing comma.
  const root = parseTree(text, errors, { allowTrailingComma: true })
  const list = root && findNodeAtLocation(root, ['moves'])
  if (errors[0])
    return withProblem({ line: lineAt(errors[0].offset), message: 'The plan is not valid JSON.' })
  if (list?.type !== 'array')
    return withProblem({ line: 1, message: 'The JSON has no list of "moves".' })

  const plan: ParsedPlan = { moves: [], problems: [] }
  for (const item of list.children ?? []) {
    const line = lineAt(item.offset)
    const [from, to] = ['from', 'to'].map(key => findNodeAtLocation(item, [key])?.value)
    if (typeof from === 'string' && typeof to === 'string')
      plan.moves.push({ from, to, line, isExact: true })
    else plan.problems.push({ line, message: 'A move needs the two strings "from" and "to".' })
  }
  return plan
}

function withProblem(problem: PlanProblem): ParsedPlan {
  return { moves: [], problems: [problem] }
}
