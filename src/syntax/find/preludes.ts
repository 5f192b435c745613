import type { Span } from '../lists'
import type { FoundRequest } from './request'

const STYLE_IMPORT =
  /@(import|use|forward|require)\b(?:\s*\([\w\s,]*\))?\s*((?:(?:url\([^)]*\)|\\?['"][^'"\n]+['"])\s*,?\s*)+)/g
const STYLE_REQUEST = /(?<=['"])[^'"\\,\s)][^'"\\]*(?=\\?['"])|(?<=url\(\s*)[^'"\\\s)]+/g

/**
 * Finds the imports in the code that a config injects before each style, or in a span of that code.
 */
export function findStyleImports(
  text: string,
  span: Span = { start: 0, end: text.length },
): FoundRequest[] {
  const code = text.slice(span.start, span.end)
  return [...code.matchAll(STYLE_IMPORT)].flatMap(
    ({ 0: whole, 1: keyword, 2: list = '', index }) => {
      const listStart = span.start + index + whole.length - list.length
      const takesNamespace = keyword === 'use' && !/^as\s/.test(code.slice(index + whole.length))
      return [...list.matchAll(STYLE_REQUEST)].map(
        ({ 0: request, index: offset }): FoundRequest => ({
          kind: 'sass',
          start: listStart + offset,
          end: listStart + offset + request.length,
          text: request,
          syntax: takesNamespace ? 'use' : undefined,
        }),
      )
    },
  )
}

/** The specifiers of the imports in several such pieces of code. */
export function requestsOfPreludes(codes: string[]): string[] {
  return codes.flatMap(code => findStyleImports(code)).map(({ text }) => text)
}
