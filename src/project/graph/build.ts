import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { AliasTable } from '../../aliases/alias'
import { isBelow, statOf } from '../../base/paths'
import type { OnProgress } from '../../base/progress'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import { assetAttributesOf } from '../../syntax/find/asset-attributes'
import { ENTRY_PAGE, extensionOf, isSource, readSource } from '../../syntax/find/in-file'
import type { ReadFile } from '../../syntax/find/in-file'
import type { AssetAttributes } from '../../syntax/find/in-template'
import type { ParsedText } from '../../syntax/find/request'
import type { JestProject } from '../../tools/jest/projects'
import { takeParsingThread } from '../ahead/thread'
import type { ParsingThread } from '../ahead/thread'
import type { Build } from '../build'
import type { OtherModes } from '../host'
import { Follower } from './follow'
import { Graph, onceForEachList } from './graph'
import { followPassedOnUrls, followPreludes } from './passed-on'
import type { Request } from './request'
import { explainUnresolved } from './unresolved'

/**
 * Outside the root, a larger script is a library or a bundle. It is read only if something imports
 * it.
 */
const LARGEST_OWN_SCRIPT = 300_000

/** What other processes are asked while the files are read. */
export interface OtherTools {
  modes: OtherModes
  jest: JestProject[]
}

export async function buildGraph(
  table: AliasTable,
  build: Build,
  otherTools: Promise<OtherTools>,
  onProgress?: OnProgress,
): Promise<Graph> {
  const graph = new Graph(table, build)
  const assets = assetAttributesOf(graph.projectDir, build)
  const thread = threadFor(graph.projectDir, assets)
  const unasked = graph.files.all.filter(file => isReadUnasked(graph, file))
  const read = (file: string, earlier?: ParsedText): ReadFile =>
    readSource(table.disk.contentOf(file), extensionOf(file), assets, earlier)
  let readCount = 0
  const readUnasked: typeof read = (file, earlier) => {
    onProgress?.(++readCount, unasked.length)
    return read(file, earlier)
  }
  // Undefined for a file of the thread, which works on while we look the others' requests up.
  const pending = new Map<string, ReadFile | undefined>()
  for (const file of unasked) pending.set(file, thread?.has(file) ? undefined : readUnasked(file))

  const { modes, jest } = await otherTools
  graph.addModes(modes)
  for (const page of graph.builds.flatMap(entryPagesOf).filter(file => graph.files.has(file)))
    pending.set(page, readSource(table.disk.contentOf(page), ENTRY_PAGE, assets))
  const follower = new Follower(graph, jest)
  const newFilesBehind = onceForEachList()
  for (const [file, readAlready] of pending) {
    const found = readAlready ?? readUnasked(file, await thread?.resultFor(file))
    const requests = await follower.followAll(file, found.requests)
    graph.sources.set(file, { path: file, ...found, requests })
    for (const request of requests) {
      for (const next of newFilesBehind(request))
        if (!pending.has(next) && isReadOnRequest(graph, request, next))
          pending.set(next, read(next))
    }
  }
  thread?.stop()
  await followPreludes(graph, follower)
  await followPassedOnUrls(graph, follower)
  await findVirtual(graph)
  return graph
}

/** The thread has started before the config was known, and takes Vue's own attributes for assets. */
function threadFor(projectDir: string, assets: AssetAttributes): ParsingThread | undefined {
  const thread = takeParsingThread()
  if (isDeepStrictEqual(assets, assetAttributesOf(projectDir, {}))) return thread
  thread?.stop()
  return undefined
}

function entryPagesOf({ dialect, places }: Build): string[] {
  return dialect.servesProject ? places.entries.filter(entry => entry.endsWith('.html')) : []
}

/** This loads the config once more, so only what would be reported as broken is asked for. */
async function findVirtual(graph: Graph): Promise<void> {
  const { findVirtual: askPlugins } = graph.build.bundler
  if (!askPlugins) return
  const broken = [...graph.requests()].filter(
    request => !request.target && explainUnresolved(graph, request),
  )
  if (broken.length === 0) return
  const answered = await askPlugins(
    broken.map(({ text, file }) => ({ request: text, importer: file })),
  )
  const texts = new Set(answered.map(({ request }) => request))
  for (const request of broken) if (texts.has(request.text)) graph.virtual.add(request)
}

function isReadUnasked({ files, table, build }: Graph, file: string): boolean {
  if (!isSource(file) || path.basename(file) === GENERATED_FILE) return false
  if (isBelow(build.places.publicDir, file)) return false
  if (files.isUnderRoot(file)) return true
  return (
    !/\.min\.\w+$/.test(file) &&
    (statOf(table.disk.contentOf(file))?.size ?? 0) < LARGEST_OWN_SCRIPT
  )
}

function isReadOnRequest(graph: Graph, { kind, block }: Request, file: string): boolean {
  const isTemplate = kind === 'block' && block === 'template' && file.endsWith('.html')
  return (
    (isSource(file) || isTemplate) &&
    !graph.files.isDependency(file) &&
    path.basename(file) !== GENERATED_FILE
  )
}
