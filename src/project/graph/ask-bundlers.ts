import { causeIn } from '../../base/errors'
import { mapConcurrent } from '../../base/map-concurrent'
import { memoize, once } from '../../base/memoize'
import { addTo } from '../../base/records'
import { isCode, isDeclarationFile, isSource, isStyle } from '../../syntax/find/in-file'
import { buildsBesideDevelopment, type Build } from '../build'
import {
  keyOfQuery,
  type PendingChanges,
  type PluginAnswer,
  type PluginClient,
  type PluginFailure,
  type Query,
  type ToolPluginClient,
} from '../plugin-queries'
import { filesBehind, type Graph } from './graph'
import { lookupSignatureOfPackage } from './lookup-signature'
import { asksForOutput, isFoundInBuild, type Request, type SourceFile } from './request'
import { explainUnresolved } from './unresolved'

const CONCURRENCY = 2
/**
 * Code that a probe cannot stand in for: a glob, a component resolved by name, or a template that
 * we do not parse.
 */
const BEYOND_PROBES =
  /import\.meta\.glob|\bresolve(Component|Directive)\(|^<template[^>]*\s(lang|src)=/m
const NEEDS_NO_PLUGIN = /\.(json|png|jpe?g|gif|svg|webp|avif|ico)$/

/**
 * Fills `graph.pluginResults`. Starting the plugins is slow, so a mode is asked only if its answer
 * may matter.
 */
export async function askBundlers(graph: Graph, ofTools: ToolPluginClient[]): Promise<void> {
  // A script or a spec outside the root often imports a package that is not installed.
  const isBroken = (request: Request): boolean =>
    !request.target &&
    (request.address.form !== 'bare' ||
      graph.files.isUnderRoot(request.file) ||
      !graph.files.has(request.file)) &&
    explainUnresolved(graph, request) !== undefined
  const hasOpenRequests = once(() =>
    graph.requests().some(request => isBroken(request) || request.context?.glob),
  )
  // A tool that runs the app with its own plugins is asked like one more mode.
  const { build: own } = graph
  const ofRunners = ofTools.map(({ name, pluginClient }): Build => ({
    ...own,
    mode: name,
    dialect: { ...own.dialect, name },
    bundler: { ...own.bundler, pluginClient },
  }))
  const builds = [...graph.builds, ...ofRunners].filter(
    ({ bundler: { pluginClient } }) =>
      pluginClient && (pluginClient.hasPlugins || hasOpenRequests()),
  )
  if (builds.length === 0) return

  const sources = sourcesToAskFor(graph, builds)
  const pending = pendingMovesOf(graph)
  const imported = once(() => graph.reach(builds.flatMap(({ paths }) => paths.entries)))
  const question = {
    queries: queriesOf(graph, builds, sources),
    pending,
    styles: sources
      .filter(
        ({ path: file, text }) =>
          isStyle(file) || (file.endsWith('.vue') && text.includes('<style')),
      )
      .map(source => source.path),
    disk: pending ? undefined : diskSignatureOf(graph),
    round: graph.learnedAliases.length,
    sources: sources
      .map(source => source.path)
      .filter(file => isCode(file) && (graph.files.isUnderRoot(file) || imported().has(file))),
  }
  const answers = await mapConcurrent(builds, CONCURRENCY, build =>
    (build.bundler.pluginClient as PluginClient).ask(question),
  )
  const { pluginResults } = graph
  const answered = builds.filter((_, index) => !('error' in (answers[index] ?? {})))
  for (const [index, build] of builds.entries()) {
    const answer = answers[index] as PluginAnswer | { error: string }
    const noteFailure = ({ cause, mayReachAnyFile }: PluginFailure): number =>
      pluginResults.failures.push({
        message: `What ${build.dialect.name} and its plugins import: ${causeIn(cause)}.`,
        mayReachAnyFile: mayReachAnyFile && graph.builds.some(hasPlugins),
      })
    if ('error' in answer) {
      noteFailure({ cause: answer.error, mayReachAnyFile: answered.length === 0 })
      continue
    }
    pluginResults.answers.set(build, answer)
    // Outside a build, a plugin may fail only because no server is running.
    if (graph.builds.indexOf(build) > 0 || answered.length === 1)
      answer.failures.forEach(noteFailure)
  }
  noteReplies(graph)
}

/**
 * Covers the packages that the app compiles. Which others a command reads must not count, or each
 * command would expire the replies of the last.
 */
function diskSignatureOf({ files, sources, projectDir }: Graph): string {
  const { workspace } = files
  const others = workspace?.ownersOf([...sources.keys()]).filter(({ dir }) => dir !== projectDir)
  const ofOthers = workspace && others?.map(other => lookupSignatureOfPackage(workspace, other))
  return [files.ownSignature(), ...(ofOthers ?? []).sort()].join()
}

/** The moves of the graph's planned disk, which undo a move that the user made by hand. */
export function pendingMovesOf({ table }: Graph): PendingChanges | undefined {
  const { moves = [] } = table.disk.plan
  return moves.length > 0 ? { moves, texts: new Map() } : undefined
}

export function hasPlugins({ bundler }: Build): boolean {
  return bundler.pluginClient?.hasPlugins ?? false
}

function sourcesToAskFor(graph: Graph, builds: Build[]): SourceFile[] {
  const configs = new Set(builds.flatMap(({ paths }) => paths.configScripts))
  return [...graph.sources.values()].filter(
    ({ path: file, parseError }) => !parseError && !configs.has(file) && !isDeclarationFile(file),
  )
}

function queriesOf(graph: Graph, builds: Build[], sources: SourceFile[]): Query[] {
  // A plugin may inject code into a page, into the page's script, or into a worker.
  const entries = builds.flatMap(({ paths }) => paths.entries)
  const workers = graph
    .requests()
    .filter(({ kind, specifier }) => kind === 'url' || /worker/.test(specifier.suffix))
  const starts = new Set([
    ...entries,
    ...entries.flatMap(entry => importedBy(graph, entry)),
    ...workers.flatMap(filesBehind),
  ])
  const isTransformed = ({ path: file, text }: SourceFile): boolean =>
    (isCode(file) || file.endsWith('.html')) && (starts.has(file) || BEYOND_PROBES.test(text))

  const imports = sources.flatMap(({ requests }) =>
    requests.flatMap(request => {
      const query = queryOf(request)
      return query ? { ...query, resolvesTo: plainTargetOf(graph, request) } : []
    }),
  )
  const contents = sources
    .filter(isTransformed)
    .map(({ path: file }): Query => ({ file, kind: 'content', text: '' }))
  const uses = (builds.some(hasPlugins) ? sources : []).flatMap(({ path: file }) =>
    [...new Set(graph.usesIn(file).map(({ text }) => text))].map((text): Query => ({
      file,
      kind: 'use',
      text,
    })),
  )
  return [...imports, ...contents, ...uses]
}

/** Undefined if a plugin may be needed to find the target, or to tell what that imports. */
function plainTargetOf({ files }: Graph, request: Request): Query['resolvesTo'] {
  const { target, specifier } = request
  if (!target || specifier.suffix) return undefined
  if (!isFoundInBuild(request) && !isDeclarationFile(target)) return undefined
  if (files.isDependency(target)) return 'package'
  return isSource(target) || NEEDS_NO_PLUGIN.test(target) ? 'project' : undefined
}

/**
 * Undefined for a request that the bundler does not pass to its plugins, such as one in a style.
 */
export function queryOf(request: Request): Query | undefined {
  const { file, kind, syntax, specifier } = request
  // The answer for a package's build output would depend on files that may be stale.
  if (asksForOutput(request)) return undefined
  const isOffered = ['module', 'attribute', 'block'].includes(kind) && syntax === undefined
  return isOffered
    ? { file, kind: 'import', text: specifier.resource + specifier.suffix }
    : undefined
}

/** The files that a file's own requests resolve to. */
export function importedBy(graph: Graph, file: string): string[] {
  return graph.sources.get(file)?.requests.flatMap(filesBehind) ?? []
}

function noteReplies(graph: Graph): void {
  const { pluginResults, files } = graph
  const answers = [...pluginResults.answers.values()]
  for (const file of answers.flatMap(({ read }) => read))
    if (files.has(file)) pluginResults.read.add(file)
  const replies = answers.flatMap(answer => answer.replies)
  const foundBy = (builds: readonly Build[]): Set<string> =>
    new Set(
      builds.flatMap(
        build =>
          pluginResults.answers
            .get(build)
            ?.replies.filter(({ isFound }) => isFound)
            .map(keyOfQuery) ?? [],
      ),
    )
  const asked = [...pluginResults.answers.keys()]
  const found = foundBy(asked)
  const foundInBuild = foundBy(
    buildsBesideDevelopment(asked.filter(build => graph.builds.includes(build))),
  )
  for (const request of graph.requests()) {
    const query = isFoundInBuild(request) ? undefined : queryOf(request)
    if (!query || !found.has(keyOfQuery(query))) continue
    request.isVirtual = true
    request.isVirtualInDevelopment = !foundInBuild.has(keyOfQuery(query))
  }

  // A tag is more precise than the content that contains it, so tags come first.
  replies.sort((a, b) => Number(a.kind === 'content') - Number(b.kind === 'content'))
  const ownOf = memoize((file: string) => new Set(importedBy(graph, file)))
  const noted = new Set<string>()
  for (const { file, kind, text, files: targets } of replies) {
    for (const target of targets.map(other => files.canonical(other))) {
      const [edge, edgeByText] = [`${file}\0${target}`, `${file}\0${target}\0${text}`]
      const isNew = !noted.has(kind === 'content' ? edge : edgeByText)
      if (!isNew || target === file || ownOf(file).has(target)) continue
      noted.add(edge).add(edgeByText)
      addTo(pluginResults.implicitImports, file, { file, kind, text, target })
    }
  }

  // A style that we had compiled reads its own imports even if it is unused, so those reads do not
  // count.
  for (const file of answers.flatMap(({ readForStyles }) => readForStyles))
    if (files.has(file) && !graph.targets().has(file)) pluginResults.read.add(file)
}
