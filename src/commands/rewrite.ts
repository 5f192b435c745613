import { AutoAliasError } from '../base/errors'
import { isInside } from '../base/paths'
import { textsAfter } from '../base/text-file'
import type { FileChange } from '../base/text-file'
import { countOf } from '../base/wording'
import { planSyncBeside } from '../editor-files/background'
import { locateScope } from '../operations/arguments/scope'
import { isTowardAliases, TARGETS } from '../operations/rewrite/candidates'
import type { Target } from '../operations/rewrite/candidates'
import { findAliasMentions, findBroken } from '../operations/rewrite/left-over'
import { createRewriter, sourcesToRewrite } from '../operations/rewrite/plan'
import type { FileRewrite, Kept } from '../operations/rewrite/plan'
import { findUnportable, portingOf } from '../operations/rewrite/portable'
import type { Note } from '../project/graph/notes'
import type { SourceFile } from '../project/graph/request'
import type { Host } from '../project/host'
import { needsPlugin } from '../project/lookup/address'
import { changeFor } from '../project/revision'
import type { Revision } from '../project/revision'
import { surveyProject } from '../project/survey'
import type { Survey } from '../project/survey'
import { loadContext, requirePlugin } from './context'
import { parseFlags, refuseTogether } from './flags'
import type { Parsed } from './flags'
import { leftAloneSection, printSections } from './left-alone'
import { checkSafetyFlags, lintRevisions, SAFETY_FLAGS } from './lint-revisions'
import type { SafetyFlags } from './lint-revisions'
import { withProgress } from './progress'
import { writeVerified } from './verify'
import type { Writer } from './write'
import { asWriter } from './writer'

const FLAGS = {
  ...SAFETY_FLAGS,
  to: TARGETS,
  portable: 'switch',
  check: 'switch',
} as const

export const runRewrite = asWriter(
  'alias rewrite',
  (app, rawArgs) => parseFlags(app, rawArgs, FLAGS, Infinity),
  rewriteImports,
)

async function rewriteImports(
  host: Host,
  { flags, words }: Parsed<typeof FLAGS>,
  writer: Writer,
): Promise<void> {
  checkSafetyFlags(flags)
  refuseTogether(flags, 'check', ['verify'])
  const { to = 'component' } = flags
  const context = await loadContext(host)
  if (isTowardAliases(to)) requirePlugin(context, 'there are no aliases to rewrite to')
  const { projectDir, table } = context
  const named = locateScope(words, projectDir)
  // A TypeScript app builds with the new imports only once its config knows them.
  const sync = isTowardAliases(to) ? planSyncBeside(table) : []
  const survey = await surveyProject(context, sync)
  const { graph } = survey

  const sources = sourcesToRewrite(graph, to, named)
  const { revisions, kept, unportable } = await planRewrite(
    survey,
    sources,
    { ...flags, to },
    named,
    sync,
  )
  const changes = revisions.flatMap(revision => changeFor(graph, revision))
  if (flags.check && !flags['dry-run']) {
    for (const change of changes) console.log(`would update ${graph.nameOf(change.path)}`)
  } else if (changes.length > 0) {
    await writeVerified(context, writer, { changes, sync }, flags)
  }

  const isCovered = (file: string): boolean =>
    named.length === 0 || named.some(place => isInside(place, file))
  const mentions = isTowardAliases(to)
    ? []
    : findAliasMentions(survey, graph.files.all.filter(isCovered))
  // After the switch to Vite, what was respelt did not resolve before.
  const respelt = new Map(revisions.map(({ file, starts }) => [file, starts]))
  const withoutRespelt = sources.map(source => ({
    ...source,
    requests: source.requests.filter(({ start }) => !respelt.get(source.path)?.includes(start)),
  }))
  const porting = flags.portable && portingOf(survey)
  const notes = [
    ...findBroken(graph, withoutRespelt),
    ...mentions,
    ...unportable,
    ...(porting ? findUnportable(survey, porting, sources) : []),
  ]
  printSections(leftAloneSection(graph, kept, notes, Boolean(flags.verbose)))

  const requests = countOf(
    revisions.reduce((sum, revision) => sum + revision.starts.length, 0),
    'import',
  )
  const verb = flags['dry-run'] || flags.check ? 'Would rewrite' : 'Rewrote'
  console.log(
    `${verb} ${requests} in ${changes.length} of ${countOf(sources.length, 'file')}; ` +
      `${kept.length + notes.length} left alone.`,
  )
  if (flags.check && changes.length > 0) {
    throw new AutoAliasError('There are imports to rewrite. Run the command without --check.')
  }
}

async function planRewrite(
  survey: Survey,
  sources: SourceFile[],
  flags: SafetyFlags & { to: Target; portable?: true },
  named: string[],
  sync: FileChange[],
): Promise<{ revisions: Revision[]; kept: Kept[]; unportable: Note[] }> {
  const { graph } = survey
  const rewrite = createRewriter(survey, { ...flags, named })
  const results: FileRewrite[] = []
  await withProgress('Planned', async onProgress => {
    for (const source of sources) onProgress(results.push(await rewrite(source)), sources.length)
  })
  const planned = results.flatMap(({ revision }) => revision ?? [])
  const kept = results.flatMap(result => result.kept)

  // A rule such as import/extensions may refuse a component alias, and take the folder form.
  const byFolder = createRewriter(survey, { ...flags, to: 'folder', named })
  const plainer = async ({ file }: Revision): Promise<Revision | undefined> => {
    const source = graph.sources.get(file) as SourceFile
    const requests = source.requests.filter(({ address }) => address.form !== 'component')
    return (await byFolder({ ...source, requests })).revision
  }
  const setup = {
    disk: graph.table.disk,
    planned: textsAfter(sync),
    fixes: flags['lint-fix'] ? 'all' : 'none',
  } as const
  const verdicts = flags['no-lint']
    ? planned.map(revision => ({ revision }))
    : await lintRevisions(survey, setup, planned, flags.to === 'component' ? plainer : undefined)

  const revisions: Revision[] = []
  for (const [index, verdict] of verdicts.entries()) {
    if ('revision' in verdict) {
      revisions.push(verdict.revision)
      continue
    }
    const { file, starts } = planned[index] as Revision
    const objection = {
      reason: `The file would gain a problem with ESLint's ${verdict.rules.join(' and ')}.`,
      cure: flags['lint-fix']
        ? 'ESLint cannot fix that. Pass --no-lint, and fix it by hand.'
        : "Pass --lint-fix to apply that rule's fix.",
    }
    for (const { start, address } of graph.sources.get(file)?.requests ?? []) {
      const willBreak = needsPlugin(address) && !isTowardAliases(flags.to)
      if (starts.includes(start)) kept.push({ file, start, objection, willBreak })
    }
  }
  return { revisions, kept, unportable: results.flatMap(({ notes }) => notes) }
}
