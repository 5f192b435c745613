import { ParseError } from '../js/parse'
import type { Span } from '../lists'
import type { Findings } from './request'

const SPAN_LISTS = [
  'requests',
  'unread',
  'comments',
  'understood',
  'configValues',
  'joinedPaths',
  'regExps',
] as const

export function noFindings(): Findings {
  return {
    requests: [],
    unread: [],
    comments: [],
    understood: [],
    configValues: [],
    joinedPaths: [],
    regExps: [],
    tags: [],
    boundNames: [],
  }
}

/** Adds the findings of a part of a file. `offsetOf` maps the part's offsets to the file's. */
export function addFindings(
  whole: Findings,
  offsetOf: (offset: number) => number,
  find: () => Findings,
): void {
  let part: Findings
  try {
    part = find()
  } catch (error) {
    throw error instanceof ParseError ? new ParseError(error.reason, offsetOf(error.offset)) : error
  }
  whole.tags = whole.tags.concat(part.tags)
  whole.boundNames = whole.boundNames.concat(part.boundNames)
  for (const list of SPAN_LISTS) {
    const spans: Span[] = whole[list]
    for (const span of part[list])
      spans.push({ ...span, start: offsetOf(span.start), end: offsetOf(span.end) })
  }
}
