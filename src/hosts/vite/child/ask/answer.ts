import fs from 'node:fs'
import path from 'node:path'
import type { Answer, Query, Question } from '../../../../project/asking'
import { isDeclarationFile, isSource } from '../../../../syntax/find/in-file'
import { answerEarly } from '../../../answer'
import type { Guard } from '../../../guard/guard'
import { findUnseen } from '../../../guard/unseen'
import type { AskingJob, ViteFacts } from '../../protocol'
import { requireSeen, showChange } from '../../../guard/show'
import { Leads } from './leads'
import { startPipeline } from './pipeline'
import { probeUses } from './probes'
import { findReadForStyles } from './styles'

/** The auto-importers write their files without being awaited, and at most twice a second. */
const LAST_WRITE_MS = 600

export async function answerQuestion(
  { projectDir, run, question }: AskingJob,
  guard: Guard,
): Promise<Answer> {
  const { shadow } = guard
  let facts: ViteFacts | undefined
  if (question?.shown) showChange(shadow, question.shown)
  const writtenSince = shadow.watchWrites()
  const pipeline = await startPipeline(projectDir, run, guard, async reported => {
    facts = reported.facts
    question ??= (await answerEarly<AskingJob>(reported)).question
  })
  const { queries, shown, wantsGenerated, sources = [], styles = [] } = question as Question
  const { configFileDependencies } = pipeline.config
  if (shown) requireSeen(shadow, shown, configFileDependencies)

  const scanned = new Set(shadow.read)
  const leads = new Leads(pipeline, projectDir)
  const contents = (pipeline.changedBy || facts?.asksEachSource ? sources : []).map(
    (file): Query => ({
      file,
      kind: 'content',
      text: '',
    }),
  )
  const replies = await replyToAll(leads, [...queries, ...contents])
  const mayWrite = (): boolean =>
    writtenSince().length > 0 || [...shadow.read].some(isDeclarationFile)
  if (wantsGenerated && mayWrite()) await new Promise(done => setTimeout(done, LAST_WRITE_MS))

  const written = writtenSince()
  const read = [...shadow.read]
  const readForStyles = await findReadForStyles(projectDir, pipeline, leads, shadow, styles)
  // Vite itself has read these.
  const given = new Set([
    ...written,
    ...configFileDependencies.map(file => path.resolve(file)),
    ...replies.flatMap(({ kind, file }) => (kind === 'content' && !scanned.has(file) ? file : [])),
  ])
  // What is shown has been written too, and is in the graph.
  const doubts = shown ? [] : findUnseen(shadow, projectDir).doubts
  const ofPlugins = doubts.filter(doubt => !facts?.unseen.doubts.includes(doubt))
  return {
    replies,
    entries: [...pipeline.entries].map(id => path.resolve(id)),
    read: read.filter(file => !given.has(file)),
    readForStyles,
    generated: new Map(written.map(file => [file, fs.readFileSync(file, 'utf8')])),
    failures: [...leads.failures.values(), ...ofPlugins.map(cause => ({ cause, isBlind: true }))],
  }
}

async function replyToAll(leads: Leads, queries: Query[]): Promise<Answer['replies']> {
  const ofKind = (kind: Query['kind']): Query[] => queries.filter(query => query.kind === kind)
  const replies: Answer['replies'] = await Promise.all(
    ofKind('import').map(async query => ({
      ...query,
      ...(await leads.ofRequest(query.text, query.file)),
    })),
  )

  const wholes = new Set(ofKind('content').map(({ file }) => file))
  const probed = await probeUses(leads, ofKind('use'))
  for (const query of ofKind('use')) {
    const reply = probed.get(query)
    if (reply) replies.push({ ...query, ...reply })
    // A plugin that fails on a probe may want the file on the disk.
    else if (isSource(query.file)) wholes.add(query.file)
  }

  const addOpaque = (): void => leads.opaque.forEach(file => wholes.add(file))
  addOpaque()
  for (const file of wholes) {
    try {
      replies.push({ file, kind: 'content', text: '', ...(await leads.ofFile(file)) })
    } catch (error) {
      leads.noteFailure(file, error)
    }
    addOpaque()
  }
  return replies
}
