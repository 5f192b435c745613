import fs from 'node:fs'
import path from 'node:path'
import type { PluginQuestion } from '../../../../project/plugin-queries'
import { isDeclarationFile } from '../../../../syntax/find/in-file'
import { answerEarly } from '../../../answer'
import { findBlockedEffects } from '../../../guard/blocked-effects'
import type { Guard } from '../../../guard/guard'
import { applyToOverlay, requireSeen } from '../../../guard/pending-changes'
import type { PluginJob, PluginReport, ViteFacts } from '../../protocol'
import { allQueriesOf } from '../../replies'
import { importVite } from '../vite-api'
import { groupFolders } from './groups'
import { ImportTracer } from './import-tracer'
import { startPipeline } from './pipeline'
import { replyToAll } from './reply'
import { reportOnStyles } from './styles'

/** The auto-import plugins write their files without being awaited, and at most twice a second. */
const LAST_WRITE_MS = 600

export async function answerQuestion(
  { projectDir, run, question }: PluginJob,
  guard: Guard,
): Promise<PluginReport> {
  const { overlay } = guard
  let facts: ViteFacts | undefined
  if (question?.pending) applyToOverlay(overlay, question.pending)
  const writtenSince = overlay.watchWrites()
  const pipeline = await startPipeline(projectDir, run, guard, async reported => {
    facts = reported.facts
    question ??= (await answerEarly<PluginJob>(reported)).question
  })
  const asked = question as PluginQuestion
  const { pending, wantsGenerated, sources = [], styles } = asked
  const { configFileDependencies } = pipeline.config
  if (pending) requireSeen(overlay, pending, configFileDependencies)

  const scanned = [...overlay.read]
  const tracer = new ImportTracer(pipeline, projectDir)
  const asksEachSource = Boolean(pipeline.changedBy || facts?.asksEachSource)
  const replies = await replyToAll(tracer, overlay, allQueriesOf(asked, asksEachSource))
  const mayWrite = (): boolean =>
    writtenSince().length > 0 || [...overlay.read].some(isDeclarationFile)
  if (wantsGenerated && mayWrite()) await new Promise(done => setTimeout(done, LAST_WRITE_MS))

  const written = writtenSince()
  // Files that Vite itself has read, so that their reading says nothing about a plugin.
  const given = new Set([...written, ...configFileDependencies.map(file => path.resolve(file))])
  const read = [...overlay.read].slice(scanned.length).filter(file => !given.has(file))
  const failures = [...tracer.failures.values()]
  const ofStyles = styles && (await reportOnStyles(projectDir, pipeline, tracer, overlay, styles))
  // Pending changes count as written too, but the graph already knows them.
  const doubts = pending ? [] : findBlockedEffects(overlay, projectDir).doubts
  const ofPlugins = doubts.filter(doubt => !facts?.blocked.doubts.includes(doubt))
  return {
    replies,
    entries: [...pipeline.entries].map(id => path.resolve(id)),
    scanned: scanned.filter(file => !given.has(file)),
    read,
    listed: [...overlay.listed],
    styles: ofStyles,
    generated: new Map(written.map(file => [file, fs.readFileSync(file, 'utf8')])),
    failures: [...failures, ...ofPlugins.map(cause => ({ cause, mayReachAnyFile: true }))],
    asksEachSource,
    mayRedirect: facts?.mayRedirect ?? true,
    groups:
      facts?.hidesFilter || tracer.importsRelatively
        ? undefined
        : groupFolders(await importVite(projectDir), pipeline.config, sources),
  }
}
