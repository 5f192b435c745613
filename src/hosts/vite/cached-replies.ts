// Caches the replies of Vite's plugins one by one, so that an edit asks only about itself.

import { isDeepStrictEqual } from 'node:util'
import { noteMiss, type Cache, type CacheKey } from '../../base/cache/cache'
import { Inputs } from '../../base/cache/fingerprints'
import { noteInputs } from '../../base/cache/record-inputs'
import { FAILED } from '../../base/cache/recording'
import type { Phase } from '../../base/phases'
import type { PluginQuestion, Query } from '../../project/plugin-queries'
import type { RecordedAnswer } from '../ask-node'
import type { ChildAnswer } from '../exchange'
import { inferReplies } from './infer-replies'
import type { PluginReport } from './protocol'
import { allQueriesOf, keyOfReply } from './replies'

export interface CachedAsking {
  cache: Cache
  cacheKey: CacheKey
  /** The kinds of query whose replies may be inferred. */
  inferredKinds: Query['kind'][]
  askVite(question: PluginQuestion): Promise<RecordedAnswer<ChildAnswer<PluginReport>>>
}

export async function askWithCache(
  { cache, cacheKey, inferredKinds, askVite }: CachedAsking,
  question: PluginQuestion,
): Promise<ChildAnswer<PluginReport>> {
  const { phase } = cacheKey
  const kept = cache.find<PluginReport>(cacheKey)
  const queries = allQueriesOf(question, kept?.value.asksEachSource ?? false)
  const known = kept && withoutOutdated(kept.value, queries, cache, phase)
  let rest = question
  if (known) {
    const missing = queries.filter(query => !known.replies.has(keyOfReply(query)))
    const { replies, open } = inferReplies(known, missing, inferredKinds)
    const hasStyles = holdsForStyles(known, question, cache, phase)
    if (!open && hasStyles) return { ...known, replies }
    if (open)
      noteMiss(phase, open.text ? `has the new ${open.text}` : 'must be compiled', open.file)
    rest = { queries: missing, styles: hasStyles ? undefined : question.styles }
  }

  const { answer, inputs } = await askVite(rest)
  if ('error' in answer) {
    cache.keep(cacheKey, answer, FAILED)
    return answer
  }
  const report = known ? joinReports(known, answer) : answer
  const isJoined = known && Array.isArray(inputs)
  cache.keep(cacheKey, report, isJoined ? new Inputs([...kept.inputs, ...inputs]).list() : inputs)
  for (const part of [...answer.replies.values(), answer.styles]) noteInputs(part?.inputs ?? [])
  return report
}

/**
 * Drops the replies that are stale or no longer asked for. Undefined if the rest of the report rests
 * on one of them.
 */
function withoutOutdated(
  report: PluginReport,
  queries: Query[],
  cache: Cache,
  phase?: Phase,
): PluginReport | undefined {
  const wanted = new Set(queries.map(keyOfReply))
  const replies: PluginReport['replies'] = new Map()
  for (const [key, reply] of report.replies) {
    const { inputs, hasEffects, derivedFile } = reply
    const isWanted = wanted.has(key) || derivedFile
    if (isWanted && (!inputs || cache.holds(inputs, phase))) {
      replies.set(key, reply)
    } else if (hasEffects || derivedFile) {
      noteMiss(phase, 'a query that made a plugin read files has changed')
      return undefined
    }
  }
  return { ...report, replies }
}

function holdsForStyles(
  { styles }: PluginReport,
  question: PluginQuestion,
  cache: Cache,
  phase?: Phase,
): boolean {
  if (!styles) return true
  if (isDeepStrictEqual(styles.files, question.styles)) return cache.holds(styles.inputs, phase)
  noteMiss(phase, 'other files have styles')
  return false
}

function joinReports(earlier: PluginReport, later: PluginReport): PluginReport {
  const union = (key: 'entries' | 'scanned' | 'read' | 'listed'): string[] => [
    ...new Set([...earlier[key], ...later[key]]),
  ]
  const failures = [...earlier.failures, ...later.failures]
  return {
    ...later,
    replies: new Map([...earlier.replies, ...later.replies]),
    entries: union('entries'),
    scanned: union('scanned'),
    read: union('read'),
    listed: union('listed'),
    styles: later.styles ?? earlier.styles,
    failures: [...new Map(failures.map(failure => [failure.cause, failure])).values()],
    groups: later.groups && earlier.groups,
  }
}
