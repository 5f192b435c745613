import fs from 'node:fs'
import path from 'node:path'
import type { PluginAnswer, PluginQuestion, Query } from '../../../../project/plugin-queries'
import { isDeclarationFile, isSource } from '../../../../syntax/find/in-file'
import { answerEarly } from '../../../answer'
import { findBlockedEffects } from '../../../guard/blocked-effects'
import type { Guard } from '../../../guard/guard'
import { applyToOverlay, requireSeen } from '../../../guard/pending-changes'
import type { PluginJob, ViteFacts } from '../../protocol'
import { ImportTracer } from './import-tracer'
import { startPipeline } from './pipeline'
import { probeUses } from './probes'
import { findReadForStyles } from './styles'

/** The auto-import plugins write their files without being awaited, and at most twice a second. */
const LAST_WRITE_MS = 600

export async function answerQuestion(
  { projectDir, run, question }: PluginJob,
  guard: Guard,
): Promise<PluginAnswer> {
  const { overlay } = guard
  let facts: ViteFacts | undefined
  if (question?.pending) applyToOverlay(overlay, question.pending)
  const writtenSince = overlay.watchWrites()
  const pipeline = await startPipeline(projectDir, run, guard, async reported => {
    facts = reported.facts
    question ??= (await answerEarly<PluginJob>(reported)).question
  })
  const { queries, pending, wantsGenerated, sources = [], styles = [] } = question as PluginQuestion
  const { configFileDependencies } = pipeline.config
  if (pending) requireSeen(overlay, pending, configFileDependencies)

  const scanned = new Set(overlay.read)
  const tracer = new ImportTracer(pipeline, projectDir)
  const contents = (pipeline.changedBy || facts?.asksEachSource ? sources : []).map(
    (file): Query => ({
      file,
      kind: 'content',
      text: '',
    }),
  )
  const replies = await replyToAll(tracer, [...queries, ...contents])
  const mayWrite = (): boolean =>
    writtenSince().length > 0 || [...overlay.read].some(isDeclarationFile)
  if (wantsGenerated && mayWrite()) await new Promise(done => setTimeout(done, LAST_WRITE_MS))

  const written = writtenSince()
  const read = [...overlay.read]
  const readForStyles = await findReadForStyles(projectDir, pipeline, tracer, overlay, styles)
  // Files that Vite itself has read, so that their reading says nothing about a plugin.
  const given = new Set([
    ...written,
    ...configFileDependencies.map(file => path.resolve(file)),
    ...replies.flatMap(({ kind, file }) => (kind === 'content' && !scanned.has(file) ? file : [])),
  ])
  // Pending changes count as written too, but the graph already knows them.
  const doubts = pending ? [] : findBlockedEffects(overlay, projectDir).doubts
  const ofPlugins = doubts.filter(doubt => !facts?.blocked.doubts.includes(doubt))
  return {
    replies,
    entries: [...pipeline.entries].map(id => path.resolve(id)),
    read: read.filter(file => !given.has(file)),
    readForStyles,
    generated: new Map(written.map(file => [file, fs.readFileSync(file, 'utf8')])),
    failures: [
      ...tracer.failures.values(),
      ...ofPlugins.map(cause => ({ cause, mayReachAnyFile: true })),
    ],
  }
}

async function replyToAll(
  tracer: ImportTracer,
  queries: Query[],
): Promise<PluginAnswer['replies']> {
  const ofKind = (kind: Query['kind']): Query[] => queries.filter(query => query.kind === kind)
  const replies: PluginAnswer['replies'] = await Promise.all(
    ofKind('import').map(async query => ({
      ...query,
      ...(await tracer.ofRequest(query.text, query.file)),
    })),
  )

  const wholes = new Set(ofKind('content').map(({ file }) => file))
  const probed = await probeUses(tracer, ofKind('use'))
  for (const query of ofKind('use')) {
    const reply = probed.get(query)
    if (reply) replies.push({ ...query, ...reply })
    // A plugin that fails on a probe may need the real file on disk.
    else if (isSource(query.file)) wholes.add(query.file)
  }

  const addOpaque = (): void => tracer.opaque.forEach(file => wholes.add(file))
  addOpaque()
  for (const file of wholes) {
    try {
      replies.push({ file, kind: 'content', text: '', ...(await tracer.ofFile(file)) })
    } catch (error) {
      tracer.noteFailure(file, error)
    }
    addOpaque()
  }
  return replies
}
