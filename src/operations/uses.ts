import fs from 'node:fs'
import { AutoAliasError } from '../base/errors'
import { withNameOnDisk } from '../base/letter-case'
import { compareText, isBelow, statOf } from '../base/paths'
import { parseProject, type ParsedProject } from '../project/analysis'
import { queryOf } from '../project/graph/ask-bundlers'
import { createGraph, filesBehind, type Graph } from '../project/graph/graph'
import { compareNotes, uniqueNotes, type Note } from '../project/graph/notes'
import type { ImplicitImport } from '../project/graph/plugin-results'
import type { Position } from '../project/graph/request'
import { Exports } from '../project/names/exports'
import { Registrations } from '../project/names/registered'
import type { Project } from '../project/project'
import { isListOfGlobals } from '../syntax/find/in-file'
import { useOfTag } from '../syntax/uses/use'
import { locateTypedPath } from './typed-paths'

/** One use of a file, as `alias uses --json` prints it. */
export interface Use {
  file: string
  line: number
  request: string
  /** False for a context, a computed import or a string, whose code may never load the file. */
  certain: boolean
  /** The barrel that the file is imported from, or the file that registers it for this tag. */
  through?: string
}

export interface UsesReport {
  fsPath: string
  uses: Use[]
  doubts: Note[]
  unread: Note[]
}

/** `typed` is a file, a folder, an alias or the name of a workspace package. */
export async function findUses(project: Project, typed: string): Promise<UsesReport> {
  const { workspace } = project.host
  const located =
    workspace?.named(typed)?.dir ??
    withNameOnDisk(project.projectDir, locateTypedPath(project.table, typed))
  if (!statOf(located))
    throw new AutoAliasError(
      `${typed} is not found. Name a file, a folder or an alias, relative to the project.`,
    )
  const real = fs.realpathSync(located)
  const holders = workspace?.packages.filter(
    one => one === workspace.ownerOf(real) || isBelow(real, one.dir),
  )
  const parsed = await parseProject(project, holders)
  const parsedProjects = [parsed, ...parsed.siblings]
  const fsPath = parsed.graph.files.canonical(real)
  return {
    fsPath,
    uses: findRequestsTo(
      joinGraphs(parsedProjects),
      parsedProjects.flatMap(({ implicitImports }) => implicitImports),
      fsPath,
    ),
    doubts: uniqueNotes(parsedProjects.flatMap(one => findDoubtsOn(one, fsPath))).sort(
      compareNotes,
    ),
    unread: uniqueNotes(parsedProjects.flatMap(({ mentions }) => mentions.unread())),
  }
}

/** One graph for all packages, with each file as its own package has read it. */
function joinGraphs([first, ...others]: ParsedProject[]): Graph {
  const { graph } = first as ParsedProject
  if (others.length === 0) return graph
  const sources = new Map(graph.sources)
  for (const other of others.map(parsed => parsed.graph))
    for (const [file, source] of other.sources)
      if (other.files.has(file) || !sources.has(file)) sources.set(file, source)
  return createGraph(graph, sources, graph.preludes)
}

/** Each request that resolves to the file or into the folder, sorted by file and line. */
function findRequestsTo(graph: Graph, implicitImports: ImplicitImport[], fsPath: string): Use[] {
  const isMeant = (file: string): boolean => file === fsPath || isBelow(fsPath, file)
  const uses: Use[] = []
  const generated = new Set(
    [...graph.sources.values()].filter(isListOfGlobals).map(list => list.path),
  )
  for (const request of graph.requests().filter(({ file }) => !generated.has(file))) {
    if (!filesBehind(request).some(isMeant) && !isMeant(request.target ?? '')) continue
    uses.push({
      file: graph.nameOf(request.file),
      line: graph.lineOf(request),
      request: request.text,
      certain: request.kind !== 'folder',
    })
  }
  for (const one of implicitImports.filter(({ target }) => isMeant(target))) {
    for (const { start, request } of positionsOf(graph, one)) {
      const line = graph.lineOf({ file: one.file, start })
      uses.push({ file: graph.nameOf(one.file), line, request, certain: true })
    }
  }
  for (const use of findIndirectUses(graph, isMeant)) uses.push(use)
  // An import of a virtual module may import several files of a folder, so repeats are dropped.
  const distinct = new Map(uses.map(use => [JSON.stringify(use), use]))
  return [...distinct.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
}

/** The imports that get the file from a barrel, and the tags for which it is registered. */
function findIndirectUses(graph: Graph, isMeant: (file: string) => boolean): Use[] {
  const exports = new Exports(graph)
  const registrations = new Registrations(graph, exports)
  const useAt = (position: Position, request: string, through: string, certain = true): Use => ({
    file: graph.nameOf(position.file),
    line: graph.lineOf(position),
    request,
    certain,
    through: graph.nameOf(through),
  })
  const bindings = [...graph.sources.keys()].flatMap(exports.bindingsOf)
  return bindings
    .filter(imported => exports.trace(imported).some(isMeant))
    .flatMap(imported => {
      const { request, binding } = imported
      const barrel = filesBehind(request).some(isMeant) ? undefined : request.target
      const references = binding.registrations
        ? registrations.referencesOf(imported).filter(({ file }) => file !== request.file)
        : []
      return [
        ...(barrel ? [useAt(request, request.text, barrel)] : []),
        ...references.map(reference =>
          useAt(
            reference,
            reference.isTag ? useOfTag(reference.text) : reference.text,
            request.file,
            reference.isTag,
          ),
        ),
      ]
    })
}

/** The positions of the tag, the name or the import for which a plugin imports a file. */
function positionsOf(
  graph: Graph,
  { file, kind, text, target }: ImplicitImport,
): { start: number; request: string }[] {
  if (kind === 'content') return [{ start: 0, request: graph.nameOf(target) }]
  const positions =
    kind === 'use'
      ? graph.usesIn(file).filter(use => use.text === text)
      : (graph.sources.get(file)?.requests ?? []).filter(request => queryOf(request)?.text === text)
  return positions.map(({ start }) => ({ start, request: text.replace(/^\{\{ | \}\}$/g, '') }))
}

/** Text that may name the file but is not a request, as in a config or in Pug. */
function findDoubtsOn({ graph, mentions }: ParsedProject, fsPath: string): Note[] {
  const isMeant = (file: string): boolean => file === fsPath || isBelow(fsPath, file)
  const doubts = mentions
    .doubts()
    .filter(({ usage, folder, files }) =>
      usage === 'code' || !folder ? files.some(isMeant) : isMeant(folder),
    )
  return doubts.map(mention => graph.noteAt(mention, mention.text))
}
