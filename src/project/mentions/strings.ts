import { escapeRegExp } from '../../base/regexp'
import { isDocument } from '../../syntax/file-kinds'
import type { Graph } from '../graph/graph'
import type { Position } from '../graph/request'
import { findComments } from './comments'
import { isToolRecord } from './config-files'

/** An occurrence of some text in the project, with the text on either side of it. */
export interface TextMatch extends Position {
  text: string
  before: string
  after: string
}

const CONTEXT = 200

/**
 * Finds every occurrence of these texts in one pass. Comments, followed requests and documents that
 * the app does not load are skipped. `inWord` is the class of characters that may not be adjacent,
 * and `normalize` gives the text that a word counts as.
 */
export function findTexts(
  graph: Graph,
  texts: Iterable<string>,
  inWord: RegExp,
  normalize = (word: string): string => word,
): TextMatch[] {
  const wanted = new Set(texts)
  if (wanted.size === 0) return []
  const { source: wordChar } = inWord
  const isWord = new RegExp(`^${wordChar}+$`)
  const others = [...wanted].filter(text => !isWord.test(text)).sort((a, b) => b.length - a.length)
  const pattern = new RegExp(
    `(?<!${wordChar})(?:${[...others.map(escapeRegExp), `${wordChar}+`].join('|')})(?!${wordChar})`,
    'g',
  )
  const isWanted = (word: string): boolean => wanted.has(normalize(word))
  const files = graph.files.all.filter(
    file => (!isDocument(file) || graph.targets().has(file)) && !isToolRecord(file),
  )
  return files.flatMap(file => {
    const text = graph.textOf(file)
    if (!text.match(pattern)?.some(isWanted)) return []
    const matches = [...text.matchAll(pattern)].filter(([word]) => isWanted(word))
    const source = graph.sources.get(file)
    const skipped = source ? [...source.comments, ...source.requests] : findComments(file, text)
    return matches
      .filter(({ index }) => !skipped.some(({ start, end }) => start <= index && index < end))
      .map(({ 0: found, index }) => ({
        file,
        start: index,
        text: found,
        before: text.slice(Math.max(0, index - CONTEXT), index),
        after: text.slice(index + found.length, index + found.length + CONTEXT),
      }))
  })
}

/** Whether the match is a whole string, or one item of a string such as `'a, b'`. */
export function isWholeString({ before, after }: TextMatch): boolean {
  return /['"`]([\w-]+, ?)*$/.test(before) && /^(, ?[\w-]+)*['"`]/.test(after)
}
