import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { readAnyText } from '../../base/any-text'
import { hashOf } from '../../base/hash'
import { isBelow, statOf } from '../../base/paths'
import { activity, inPhase, type OnProgress } from '../../base/phases'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import {
  ENTRY_PAGE,
  extensionOf,
  isSource,
  readSource,
  type ReadFile,
} from '../../syntax/find/in-file'
import { isMarkdownPage } from '../../syntax/find/in-markdown'
import { assetAttributesOf, type AssetAttributes } from '../../syntax/find/in-template'
import type { Findings } from '../../syntax/find/request'
import type { Build } from '../build'
import type { OtherModes } from '../host'
import type { LearnedAlias } from '../lookup/by-bundler'
import type { Resolver } from '../lookup/resolver'
import { parseSource } from '../parse-thread/parse-source'
import type { ParsedSource, ParsingThread } from '../parse-thread/thread'
import type { ToolPluginClient } from '../plugin-queries'
import type { SourceCache } from '../source-cache'
import { askBundlers } from './ask-bundlers'
import { RequestFollower } from './follow'
import { createGraph, onceForEachList, type Graph } from './graph'
import { createGraphContext, type GraphContext } from './graph-context'
import { learnAliases } from './learn-aliases'
import { findPreludes, followPassedOnUrls } from './passed-on'
import type { ProjectFiles } from './project-files'
import { asksForOutput, type Request, type SourceFile } from './request'

/**
 * Outside the root, a larger script is a library or a bundle. It is read only if something imports
 * it.
 */
const MAX_OWN_SCRIPT_BYTES = 300_000

/** The answers of the child processes that run while the files are read. */
export interface OtherTools {
  modes: OtherModes
  /** The resolvers of tools other than the bundler. */
  resolvers: Resolver[]
  pluginClients: ToolPluginClient[]
}

export interface GraphSetup {
  files: ProjectFiles
  build: Build
  otherTools: Promise<OtherTools>
  thread?: ParsingThread
  shownFrom: string
  sourceCache: SourceCache
}

/**
 * Builds the import graph. If the bundler's answers reveal a new alias, the graph is read again
 * with it.
 */
export async function buildGraph(setup: GraphSetup): Promise<Graph> {
  const phase = { name: 'reading the sources', folder: setup.files.table.settings.projectDir }
  let learned: LearnedAlias[] = []
  let { thread } = setup
  for (;;) {
    const graph = await inPhase(phase, onProgress =>
      readGraph({ ...setup, thread }, learned, onProgress),
    )
    await askBundlers(graph, (await setup.otherTools).pluginClients)
    learned = learnAliases(graph)
    if (learned.length === graph.learnedAliases.length) return graph
    thread = undefined
  }
}

async function readGraph(
  { files, build, otherTools, thread: started, shownFrom, sourceCache }: GraphSetup,
  learned: LearnedAlias[],
  onProgress: OnProgress,
): Promise<Graph> {
  const { table } = files
  const { projectDir } = table.settings
  const assets = assetAttributesOf(projectDir, build.assetUrlOptions)
  const thread = threadIfUsable(started, projectDir, assets)
  const unasked = files.all.filter(file => isAlwaysRead(files, build, file))
  const keyOfAssets = hashOf(JSON.stringify([...assets]))
  // The thread's result is used only if the text is unchanged: a config can write files as it
  // loads.
  const read = (file: string, early?: ParsedSource, extension = extensionOf(file)): ReadFile => {
    const content = table.disk.contentOf(file)
    const parse = (text: string): Findings => {
      const { findings, duration } =
        early?.text === text ? early : parseSource(text, extension, assets)
      activity.emit('parsed', file, duration)
      return findings
    }
    const find = (text: string): Findings =>
      sourceCache.derive(content, text, `findings as ${extension}`, () => parse(text), keyOfAssets)
    return readSource(content, () => sourceCache.read(content), find)
  }
  let readCount = 0
  const readUnasked: typeof read = (file, earlier) => {
    onProgress(++readCount, unasked.length)
    return read(file, earlier)
  }
  // The files to follow. The value is undefined for a file of the thread, which keeps parsing
  // meanwhile.
  const pending = new Map<string, ReadFile | undefined>()
  for (const file of unasked) pending.set(file, thread?.has(file) ? undefined : readUnasked(file))

  const { modes, resolvers } = await otherTools
  const graphContext = createGraphContext(files, build, modes, shownFrom, sourceCache, learned)
  for (const page of graphContext.builds.flatMap(entryPagesOf).filter(file => files.has(file)))
    pending.set(page, read(page, undefined, ENTRY_PAGE))
  const follower = new RequestFollower(graphContext, resolvers)
  const sources = new Map<string, SourceFile>()
  const newFilesBehind = onceForEachList()
  for (const [file, readAlready] of pending) {
    const found = readAlready ?? readUnasked(file, await thread?.resultFor(file))
    const requests = await follower.followAll(file, found.requests)
    sources.set(file, { path: file, ...found, requests })
    for (const request of requests) {
      for (const next of newFilesBehind(request))
        if (!pending.has(next) && isReadOnRequest(graphContext, request, next))
          pending.set(next, read(next))
    }
  }
  thread?.stop()
  const graph = createGraph(graphContext, sources, await findPreludes(graphContext, follower))
  await followPassedOnUrls(graph, follower)
  return graph
}

/**
 * The thread started before the config was known. Its results hold only with Vue's default asset
 * attributes.
 */
function threadIfUsable(
  thread: ParsingThread | undefined,
  projectDir: string,
  assets: AssetAttributes,
): ParsingThread | undefined {
  if (isDeepStrictEqual(assets, assetAttributesOf(projectDir))) return thread
  thread?.stop()
  return undefined
}

function entryPagesOf({ dialect, paths }: Build): string[] {
  return dialect.servesProject ? paths.entries.filter(entry => entry.endsWith('.html')) : []
}

function isAlwaysRead(files: ProjectFiles, build: Build, file: string): boolean {
  if (file.endsWith('.md')) return isPage(files, build, file)
  if (!isSource(file) || path.basename(file) === GENERATED_FILE) return false
  if (isBelow(build.paths.publicDir, file)) return false
  if (files.isUnderRoot(file)) return true
  return (
    !/\.min\.\w+$/.test(file) &&
    (statOf(files.table.disk.contentOf(file))?.size ?? 0) < MAX_OWN_SCRIPT_BYTES
  )
}

/** Whether a Markdown file is a page of the app or of its docs. */
function isPage({ table }: ProjectFiles, build: Build, file: string): boolean {
  return (
    !isBelow(build.paths.publicDir, file) &&
    isMarkdownPage(readAnyText(table.disk.contentOf(file)).text)
  )
}

function isReadOnRequest({ files, build }: GraphContext, request: Request, file: string): boolean {
  // Each app reads the files of the packages that it compiles. A package with no bundler reads only
  // its own.
  if ((build.isPlain || asksForOutput(request)) && !files.isOwn(file)) return false
  const { kind, block } = request
  const isTemplate = kind === 'block' && block === 'template' && file.endsWith('.html')
  return (
    (isSource(file) || isTemplate) &&
    !files.isDependency(file) &&
    path.basename(file) !== GENERATED_FILE
  )
}
