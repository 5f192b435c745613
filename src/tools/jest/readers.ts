import path from 'node:path'
import { matchRequest } from '../../aliases/match'
import { findFile } from '../../base/find-file'
import { readManifest } from '../../base/manifest'
import { findEntry } from '../../project/graph/entries'
import type { Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import { needsPlugin } from '../../project/lookup/address'
import { pathReader, type FileAtPath, type Proposal, type Reader } from '../../project/reader'
import type { ReaderSetup } from '../../project/tool'
import { isDeclarationFile } from '../../syntax/find/in-file'
import type { RequestKind } from '../../syntax/find/request'
import { describeTestCompanion } from '../test-companions'
import { mapRequest } from './graph-resolver'
import { passesFilter, testFiltersOf, type JestProject } from './projects'

const KINDS: RequestKind[] = ['module', 'folder', 'url', 'attribute']

export function jestReaders({ host, graph, packages }: ReaderSetup, jest: JestProject[]): Reader[] {
  // Babel plugins that imitate `require.context` join its folder to that of the file.
  const imitatesContexts = [...packages].some(name => name.includes('require-context'))
  const runners = jest.map((project): Reader => ({
    name: 'a Jest test',
    role: 'test',
    entries: jestEntries(graph, project),
    reads: ({ kind, syntax }) => KINDS.includes(kind) && syntax !== 'comment',
    passes: isLoadedByJest,
    classify: located => classifyForJest(graph, project, located),
    validate(proposal) {
      const { request, address, target } = proposal
      const isPlainPath =
        request.kind === 'url' ||
        (request.kind === 'folder' && request.syntax === 'require' && imitatesContexts)
      if (isPlainPath && address.form !== 'relative') {
        return {
          reason: 'Under Jest, no resolver is asked for this kind of import.',
          isGuess: true,
        }
      }
      const next = resolvesTo(project.on(proposal.table.disk), proposal)
      if (next === undefined && needsPlugin(address) && !project.knowsAliases) {
        return {
          reason: 'Jest does not know the aliases.',
          cure: `Add to its config: resolver: '${host.packageName}/jest'`,
          isGuess: project.isGuess,
          passesCheck: true,
        }
      }
      const now =
        request.target &&
        resolvesTo(project, {
          request,
          address: request.address,
          target: request.target,
          table: graph.table,
        })
      // If Jest loads a stub instead of the file, it must go on loading that stub.
      const expected = now && now !== request.target ? proposal.table.disk.pathAfter(now) : target
      if (next === expected) return undefined
      return {
        reason:
          'Jest would load another file, or none, by its moduleNameMapper or moduleFileExtensions.',
        isGuess: project.isGuess,
        passesCheck: true,
      }
    },
  }))
  return [...runners, ...jest.flatMap(project => pathPatternReaders(graph, project))]
}

/** A script may run only the tests whose paths match, and the config leaves some paths uncompiled. */
function pathPatternReaders(graph: Graph, project: JestProject): Reader[] {
  const byScript = testFiltersOf(readManifest(graph.projectDir)).map(({ script, filter }) =>
    pathReader('Jest', ({ fsPath, disk }) =>
      project.on(disk).isTest(fsPath) &&
      passesFilter(disk.redirects.fromFolder(graph.projectDir, filter), graph.pathOf(fsPath))
        ? `picked by the script ${script}`
        : undefined,
    ),
  )
  let loaded: Set<string> | undefined
  const byTransform = pathReader('Jest', ({ file, fsPath, disk }) => {
    if (project.on(disk).isTransformed(fsPath)) return undefined
    loaded ??= graph.reach(jestEntries(graph, project), isLoadedByJest)
    return loaded.has(file) ? "skipped by Jest's transform" : undefined
  })
  return [...byScript, byTransform]
}

function classifyForJest(
  graph: Graph,
  project: JestProject,
  located: FileAtPath,
): string | undefined {
  return project.on(located.disk).isTest(located.fsPath)
    ? 'run as a test by Jest'
    : describeTestCompanion(graph, located)
}

export function isLoadedByJest({ kind, syntax, block }: Request): boolean {
  return (KINDS.includes(kind) && syntax !== 'comment') || (kind === 'block' && block !== 'style')
}

export function jestEntries(graph: Graph, project: JestProject): string[] {
  const isMock = (file: string): boolean => file.includes(`${path.sep}__mocks__${path.sep}`)
  const stubs = project.mappers
    .flatMap(({ targets }) => targets)
    .filter(target => path.isAbsolute(target))
  const named = [...project.setupFiles, ...stubs].flatMap(fsPath => findEntry(graph, fsPath))
  return [...graph.files.all.filter(file => project.isTest(file) || isMock(file)), ...named]
}

function resolvesTo(
  project: JestProject,
  { request, address, target, table }: Proposal,
): string | undefined {
  const isFolder = request.kind === 'folder'
  const find = (fsPath: string): string | undefined =>
    isFolder ? path.resolve(fsPath) : findFile(path.resolve(fsPath), project.extensions, table.disk)
  const mapped = mapRequest(project, address.resource + (isFolder ? '/' : request.specifier.suffix))
  if (mapped)
    return mapped.map(fsPath => (path.isAbsolute(fsPath) ? find(fsPath) : fsPath)).find(Boolean)
  // Babel drops an import of types, and Jest never looks it up.
  if (address.form === 'bare' || isDeclarationFile(target)) return target
  if (address.form === 'relative') return find(address.fsPath ?? '')
  return project.knowsAliases && matchRequest(table, address.resource) ? target : undefined
}
