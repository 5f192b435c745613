import { isDocument } from '../../syntax/file-kinds'
import type { Graph } from '../graph/graph'
import type { Spot } from '../graph/request'
import { findComments } from './comments'
import { isToolRecord } from './config-files'

/** Some text of the project, with what stands on either side of it. */
export interface Spelt extends Spot {
  text: string
  before: string
  after: string
}

const CONTEXT = 200

/** Each match of a global pattern, but in comments, documents and the requests that we follow. */
export function findSpelt(graph: Graph, pattern: RegExp): Spelt[] {
  const files = graph.files.all.filter(file => !isDocument(file) && !isToolRecord(file))
  return files.flatMap(file => {
    const text = graph.textOf(file)
    const matches = [...text.matchAll(pattern)]
    if (matches.length === 0) return []
    const source = graph.sources.get(file)
    const passedOver = source ? [...source.comments, ...source.requests] : findComments(file, text)
    return matches
      .filter(({ index }) => !passedOver.some(({ start, end }) => start <= index && index < end))
      .map(({ 0: found, index }) => ({
        file,
        start: index,
        text: found,
        before: text.slice(Math.max(0, index - CONTEXT), index),
        after: text.slice(index + found.length, index + found.length + CONTEXT),
      }))
  })
}

/** Whether it is all of a string, or one item of a string such as `'a, b'`. */
export function isWholeString({ before, after }: Spelt): boolean {
  return /['"`]([\w-]+, ?)*$/.test(before) && /^(, ?[\w-]+)*['"`]/.test(after)
}
