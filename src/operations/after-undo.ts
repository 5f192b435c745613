import { buildTable } from '../aliases/table'
import { Disk } from '../base/disk'
import { decode } from '../base/encoding'
import { Listings } from '../base/listings'
import { statOf } from '../base/paths'
import { parseProject } from '../project/analysis'
import type { Note } from '../project/graph/notes'
import type { SourceFile } from '../project/graph/request'
import { ResolverContext } from '../project/lookup/resolver'
import type { Project } from '../project/project'
import type { RunRecord } from '../write/journal/run'
import { findBroken } from './rewrite/left-over'

/**
 * After an undo: finds the imports written since the run that now resolve nowhere, or to another
 * file.
 */
export async function findBrokenAfterUndo(project: Project, run: RunRecord): Promise<Note[]> {
  const { graph } = await parseProject(
    { ...project, table: buildTable(project.table.settings) },
    [],
  )
  const changedSince = [...graph.sources.values()].filter(
    ({ path }) => !graph.files.isOfOtherPackage(path) && (statOf(path)?.mtimeMs ?? 0) >= run.time,
  )
  // A package with no bundler uses the aliases of its apps, which are not read here.
  const withoutAliases = (source: SourceFile): SourceFile => ({
    ...source,
    requests: source.requests.filter(({ address }) => address.form !== 'bare'),
  })
  const notes = findBroken(
    graph,
    graph.build.isPlain ? changedSince.map(withoutAliases) : changedSince,
  )
  const listings = new Listings()
  const moves = run.moves.filter(({ to, isLinked }) => isLinked || !listings.has(to))
  if (moves.length === 0) return notes

  // The later imports were written for the project as it was with the moves.
  const moved = new Disk({ moves })
  const resolverContext = new ResolverContext(buildTable(graph.table.settings, moved))
  const restored = new Map(run.edits.map(({ path, before }) => [path, before]))
  for (const { path: file, requests } of changedSince) {
    const original = decode(restored.get(file) ?? Buffer.alloc(0)).text
    for (const request of requests) {
      const [lookup] = request.lookups
      const withMarks = graph.textOf(file).slice(request.start - 1, request.end + 1)
      if (!lookup || original.includes(withMarks)) continue
      const { kind, specifier } = request
      const meant = await resolverContext.locate(
        lookup.resolver,
        kind,
        moved.pathAfter(lookup.importer),
        specifier,
      )
      const target = meant && moved.contentOf(meant.file)
      if (target && graph.files.canonical(target) !== lookup.target) {
        const [now, before] = [lookup.target, target].map(fsPath => graph.nameOf(fsPath))
        notes.push(
          graph.noteAt(request, `'${request.text}' now resolves to ${now}, not to ${before}.`),
        )
      }
    }
  }
  return notes
}
