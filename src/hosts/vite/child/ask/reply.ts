import type { Access } from '../../../../base/cache/fingerprints'
import { recordApart } from '../../../../base/cache/record-inputs'
import { addTo } from '../../../../base/records'
import type { Query } from '../../../../project/plugin-queries'
import { isSource } from '../../../../syntax/find/in-file'
import type { Overlay } from '../../../guard/overlay'
import type { PluginReport, Reply } from '../../protocol'
import { contentQueryOf, keyOfReply, probePathOf } from '../../replies'
import type { ImportTracer } from './import-tracer'
import { Prober } from './probes'

/** Vite reads these for any query, and no answer rests on their being read. */
const READ_BY_VITE = /[\\/](package|[jt]sconfig[^\\/]*)\.json$/

/** Answers the queries one after another, so that each reply knows what it depends on. */
export async function replyToAll(
  tracer: ImportTracer,
  overlay: Overlay,
  queries: Query[],
): Promise<PluginReport['replies']> {
  const replies: PluginReport['replies'] = new Map()
  const ofKind = (kind: Query['kind']): Query[] => queries.filter(query => query.kind === kind)

  /** Runs the work for a reply. With `file`, that file's text concerns this reply alone. */
  const watch = async (work: () => Promise<unknown>, file?: string): Promise<Reply> => {
    const [readCount, effectCount] = [overlay.read.size, tracer.countEffects()]
    const claims = (fsPath: string, use: Access): boolean => fsPath === file && use === 'read'
    const inputs = await recordApart(work, claims)
    const read = overlay.read.size > readCount ? [...overlay.read].slice(readCount) : []
    const hasEffects =
      tracer.countEffects() > effectCount ||
      read.some(one => one !== file && !READ_BY_VITE.test(one))
    const hasInputs = !Array.isArray(inputs) || inputs.length > 0
    return { ...(hasInputs && { inputs }), ...(hasEffects && { hasEffects }) }
  }

  // Resolving all at once is faster, and the tracer remembers the results.
  const ofAll = await watch(() =>
    Promise.all(ofKind('import').map(({ text, file }) => tracer.resolve(text, file))),
  )
  for (const query of ofKind('import')) {
    let result: Reply['result']
    const reply = await watch(async () => (result = await tracer.ofRequest(query.text, query.file)))
    replies.set(keyOfReply(query), { ...ofAll, ...reply, result })
  }

  const derived = new Set<string>()
  const byProbe = new Map<string, Query[]>()
  for (const query of ofKind('use')) addTo(byProbe, probePathOf(query.file), query)
  const prober = new Prober(tracer)
  for (const [probe, group] of byProbe) {
    const uses = [...new Set(group.map(({ text }) => text))]
    let results: Map<string, Reply['result']> | undefined
    const reply = await watch(async () => (results = await prober.ask(probe, uses)))
    for (const query of group) {
      const result = results?.get(query.text)
      replies.set(keyOfReply(query), result ? { ...reply, result } : { ...reply, hasEffects: true })
      // A plugin that fails on a probe may need the real file on disk.
      if (!result && isSource(query.file)) derived.add(query.file)
    }
  }

  const contents = new Set([
    ...ofKind('content').map(({ file }) => file),
    ...derived,
    ...tracer.opaque,
  ])
  for (const file of contents) {
    let result: Reply['result']
    const compile = async (): Promise<void> => {
      result = await tracer.ofFile(file).catch(error => void tracer.noteFailure(file, error))
    }
    const wasRead = overlay.read.has(file)
    const reply = await watch(compile, file)
    // Vite's own read of the file must not outlast this reply.
    if (result && !wasRead) overlay.read.delete(file)
    // A plugin of the project's own may remember what it has added, and add it only once.
    if (result?.changedBy?.length) reply.hasEffects = true
    replies.set(keyOfReply(contentQueryOf(file)), { ...reply, result })
    if (reply.hasEffects) tracer.opaque.forEach(other => contents.add(other))
  }
  for (const file of [...derived, ...tracer.opaque])
    Object.assign(replies.get(keyOfReply(contentQueryOf(file))) ?? {}, { derivedFile: file })
  return replies
}
