// Converts between the queries of the graph and the replies of Vite's child process.

import path from 'node:path'
import type { PluginAnswer, PluginQuestion, Query } from '../../project/plugin-queries'
import type { PluginReport } from './protocol'

const KINDS: Query['kind'][] = ['import', 'use', 'content']

/**
 * The path of a probe that stands for this file, and for all others of its folder with the same
 * ending, such as `.page.vue`. A plugin's `include` goes by those two.
 */
export function probePathOf(file: string, name = 'AutoAliasProbe'): string {
  const start = file.lastIndexOf(path.sep) + 1
  const ending = file.indexOf('.', start + 1)
  return file.slice(0, start) + name + (ending === -1 ? '' : file.slice(ending))
}

export function keyOfReply({ file, kind, text }: Query): string {
  return `${kind === 'use' ? probePathOf(file) : file}\0${kind}\0${text}`
}

/** For a use, `file` is the path of its probe. */
export function queryOfKey(key: string): Query {
  const [file = '', kind, text = ''] = key.split('\0')
  return { file, kind: kind as Query['kind'], text }
}

export const contentQueryOf = (file: string): Query => ({ file, kind: 'content', text: '' })

/** The queries of a question, in the order in which they are answered. */
export function allQueriesOf(
  { queries, sources = [] }: PluginQuestion,
  asksEachSource: boolean,
): Query[] {
  const all = [...queries, ...(asksEachSource ? sources.map(contentQueryOf) : [])]
  return KINDS.flatMap(kind => all.filter(query => query.kind === kind))
}

export function answerFrom(report: PluginReport, question: PluginQuestion): PluginAnswer {
  const { entries, generated, scanned, styles } = report
  const failures = [...report.failures, ...(styles?.failures ?? [])]
  const derived = [...report.replies.values()].flatMap(({ derivedFile }) =>
    derivedFile ? contentQueryOf(derivedFile) : [],
  )
  const replies: PluginAnswer['replies'] = []
  const compiled = new Set<string>()
  for (const query of [...allQueriesOf(question, report.asksEachSource), ...derived]) {
    const { file, kind, text } = query
    const { result } = report.replies.get(keyOfReply(query)) ?? {}
    if (!result || (kind === 'content' && compiled.has(file))) continue
    if (kind === 'content') compiled.add(file)
    replies.push({ file, kind, text, ...result })
  }
  // Vite may read a file again as it compiles another, which says nothing about a plugin.
  const read = [...new Set([...scanned, ...report.read.filter(file => !compiled.has(file))])]
  const listed = report.asksEachSource || report.mayRedirect ? undefined : report.listed
  return { replies, entries, read, listed, readForStyles: styles?.read ?? [], generated, failures }
}
