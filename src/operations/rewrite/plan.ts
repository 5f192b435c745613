import { isInside } from '../../base/paths'
import { inPhase } from '../../base/phases'
import { textsAfter, type FileChange } from '../../base/text-file'
import { planSyncBeside } from '../../editor-files/background'
import { analyzeProject, type Analysis } from '../../project/analysis'
import type { Graph } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import type { SourceFile } from '../../project/graph/request'
import { needsPlugin } from '../../project/lookup/address'
import { requirePlugin, type Project } from '../../project/project'
import type { Objection } from '../../project/reader'
import { changeFor, type Revision } from '../../project/revision'
import type { LintRefusal } from '../../project/tool'
import { isWrittenByPlugin } from '../../syntax/find/in-file'
import { askBundlersBefore } from '../confirm/bundlers'
import { changeOf } from '../confirm/change'
import { namesOfAskable, refuseDifferences } from '../confirm/refuse'
import { lintRevisions, type LintMode } from '../lint'
import type { CheckAfterWrite, Count, Plan } from '../plan'
import { locateScope } from '../typed-paths'
import { isInUsualScope } from '../usual-scope'
import {
  createRewriter,
  keep,
  type FileRewrite,
  type KeptImport,
  type RewriteScope,
} from './in-file'
import { findAliasMentions, findBroken } from './left-over'
import { findUnportable, portingOf } from './portable'
import { isTowardAliases, type Target } from './targets'

export interface RewriteOptions {
  to: Target
  /** Whether to also rewrite what a stricter bundler would not resolve. */
  portable: boolean
  /** Files and folders, as the user typed them. Empty for the usual scope. */
  paths: string[]
  lint: LintMode
  /**
   * Whether to ignore objections that are only guesses, and a bundler that answers differently
   * afterwards.
   */
  force?: boolean
}

export interface RewritePlan extends Plan {
  imports: Count
  /** How many files were looked at. */
  fileCount: number
  kept: KeptImport[]
  /** What only the user can fix. */
  leftAlone: Note[]
}

export async function planRewrite(project: Project, options: RewriteOptions): Promise<RewritePlan> {
  const { to, portable, lint, force = false } = options
  if (isTowardAliases(to)) requirePlugin(project, 'there are no aliases to rewrite to')
  const scope = { to, portable, force, named: locateScope(options.paths, project.projectDir) }
  // An app with types builds with the new imports only once its config knows them.
  const sync = isTowardAliases(to) ? planSyncBeside(project.table) : []
  const analyzed = await analyzeProject(project, sync)
  const analysis = force ? { ...analyzed, readers: analyzed.readers.withoutGuesses() } : analyzed
  const sources = sourcesToRewrite(analysis.graph, scope)

  const rewrite = createRewriter(analysis, scope)
  const results: FileRewrite[] = []
  await inPhase({ name: 'choosing the specifiers' }, async onProgress => {
    for (const source of sources) onProgress(results.push(await rewrite(source)), sources.length)
  })
  const planned = results.flatMap(({ revision }) => revision ?? [])
  const { revisions, kept } = await lintRewritten(analysis, scope, planned, { lint, sync })

  const changes = revisions.flatMap(revision => changeFor(analysis.graph, revision))
  const porting = portable && portingOf(analysis)
  const { graph } = analysis
  const startCheck = async (): Promise<CheckAfterWrite> => {
    const change = changeOf(
      graph,
      graph.table.disk,
      new Map(revisions.map(({ file, edits }) => [file, edits])),
      revisions,
    )
    const askAgain = await askBundlersBefore(graph, change, new Map())
    return async () => refuseDifferences(await askAgain(), force)
  }
  const unconfirmed = namesOfAskable(graph)

  return {
    changes,
    sync,
    siblings: analysis.siblings,
    startCheck: unconfirmed.length > 0 ? startCheck : undefined,
    unconfirmed,
    imports: { edits: revisions.flatMap(({ edits }) => edits).length, files: changes.length },
    fileCount: sources.length,
    kept: [...results.flatMap(result => result.kept), ...kept],
    leftAlone: [
      ...findBroken(analysis.graph, withoutRewritten(sources, revisions)),
      ...(isTowardAliases(to) ? [] : findAliasMentions(analysis, scope.named)),
      ...results.flatMap(({ notes }) => notes),
      ...(porting ? findUnportable(analysis, porting, sources) : []),
    ],
  }
}

function sourcesToRewrite(graph: Graph, { to, named }: RewriteScope): SourceFile[] {
  const isCovered = ({ path: file, requests }: SourceFile): boolean => {
    if (named.length > 0) return named.some(fsPath => isInside(fsPath, file))
    return (
      isInUsualScope(graph, file) ||
      (!isTowardAliases(to) && requests.some(({ address }) => needsPlugin(address)))
    )
  }
  return [...graph.sources.values()].filter(
    source =>
      graph.files.isOwn(source.path) &&
      isCovered(source) &&
      !isWrittenByPlugin(source.path, source.text),
  )
}

/** Lints the rewritten files. A file that would gain a problem stays as it is. */
async function lintRewritten(
  analysis: Analysis,
  scope: RewriteScope,
  planned: Revision[],
  { lint, sync }: { lint: LintMode; sync: FileChange[] },
): Promise<{ revisions: Revision[]; kept: KeptImport[] }> {
  const { graph } = analysis
  // A rule such as import/extensions may refuse a component alias, but accept the folder form.
  const byFolder = createRewriter(analysis, { ...scope, to: 'folder' })
  const plainer = async ({ file }: Revision): Promise<Revision | undefined> => {
    const source = graph.sources.get(file) as SourceFile
    const requests = source.requests.filter(({ address }) => address.form !== 'component')
    return (await byFolder({ ...source, requests })).revision
  }
  const setup = { disk: graph.table.disk, planned: textsAfter(sync) }
  const verdicts = await lintRevisions(
    analysis,
    lint,
    setup,
    planned,
    scope.to === 'component' ? plainer : undefined,
  )

  const kept = verdicts.flatMap((verdict, index) => {
    if ('revision' in verdict) return []
    const { file, edits } = planned[index] as Revision
    const objection = objectionOf(verdict)
    const { requests } = graph.sources.get(file) as SourceFile
    return requests
      .filter(({ start }) => edits.some(edit => edit.start === start))
      .map(request => keep(graph, request, scope.to, objection))
  })
  return {
    revisions: verdicts.flatMap(verdict => ('revision' in verdict ? verdict.revision : [])),
    kept,
  }
}

/** Imports are listed by their reason, so each cure needs its own reason. */
function objectionOf({ linter, rules, hasFix, cure }: LintRefusal): Objection {
  const problem = `The file would gain a problem with ${linter}'s ${rules.join(' and ')}`
  if (hasFix) return { reason: `${problem}.`, cure: "Pass --lint-fix to apply that rule's fix." }
  if (cure) return { reason: `${problem}, as it is set up.`, cure }
  return {
    reason: `${problem}, which ${linter} cannot fix.`,
    cure: 'Pass --no-lint, and fix it by hand.',
  }
}

/**
 * Drops the rewritten requests: after a switch of bundlers they did not resolve before, but now do.
 */
function withoutRewritten(sources: SourceFile[], revisions: Revision[]): SourceFile[] {
  const rewritten = new Map(
    revisions.map(({ file, edits }) => [file, edits.map(({ start }) => start)]),
  )
  return sources.map(source => ({
    ...source,
    requests: source.requests.filter(({ start }) => !rewritten.get(source.path)?.includes(start)),
  }))
}
