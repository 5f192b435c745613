import path from 'node:path'
import type { AliasTable } from '../../aliases/types'
import type { Disk } from '../../base/disk'
import { statOf } from '../../base/paths'
import type { OnProgress } from '../../base/progress'
import { addTo } from '../../base/records'
import type { Build } from '../../host/types'
import { GENERATED_FILE } from '../../sync/generated-file'
import { assetAttributesOf } from '../find/asset-attributes'
import { extensionOf, isSource, isStyle, readSource } from '../find/in-file'
import type { Context, FoundRequest, RequestKind } from '../find/types'
import { addressOf } from '../lookup/address'
import { readSpelling } from '../lookup/spelling'
import { filesBehind, Graph } from './graph'
import type { Request } from './types'

/**
 * Outside the root, a larger script is a library or a bundle. It is read only if something imports
 * it.
 */
const LARGEST_OWN_SCRIPT = 300_000
const STYLE_IMPORTS: RequestKind[] = ['sass', 'stylus']

export async function buildGraph(
  table: AliasTable,
  build: Build,
  onProgress?: OnProgress,
): Promise<Graph> {
  const graph = new Graph(table, build)
  const assets = assetAttributesOf(graph.projectDir, build)
  const pending = new Set(graph.files.all.filter(file => isReadUnasked(graph, file)))
  for (const file of pending) {
    const read = readSource(table.disk.contentOf(file), extensionOf(file), assets)
    const requests: Request[] = []
    for (const found of read.requests) {
      const request = await follow(graph, file, found)
      if (!request) continue
      requests.push(request)
      for (const next of filesBehind(request))
        if (isReadOnRequest(graph, request, next)) pending.add(next)
    }
    graph.sources.set(file, { ...read, path: file, requests })
    onProgress?.(graph.sources.size, pending.size)
  }
  await followPassedOnUrls(graph)
  return graph
}

function isReadUnasked({ files, table, build }: Graph, file: string): boolean {
  if (!isSource(file) || path.basename(file) === GENERATED_FILE) return false
  if (file.startsWith(build.publicDir + path.sep)) return false
  if (files.isUnderRoot(file)) return true
  return (
    !/\.min\.\w+$/.test(file) &&
    (statOf(table.disk.contentOf(file))?.size ?? 0) < LARGEST_OWN_SCRIPT
  )
}

function isReadOnRequest(graph: Graph, { kind, block }: Request, file: string): boolean {
  const isTemplate = kind === 'block' && block === 'template' && file.endsWith('.html')
  const isDependency = !graph.files.has(file) && file.split(path.sep).includes('node_modules')
  return (isSource(file) || isTemplate) && !isDependency && path.basename(file) !== GENERATED_FILE
}

async function follow(
  graph: Graph,
  file: string,
  found: FoundRequest,
): Promise<Request | undefined> {
  const spelling = readSpelling(found)
  if (!spelling || !graph.locator.handles(found.kind)) return undefined
  const { resource } = spelling
  const resolution = await graph.locator.locate(found.kind, file, spelling)
  const target = resolution && graph.files.canonical(resolution.file)
  const address = resolution?.isImplicitlyRelative
    ? { ...addressOf(graph.table, `./${resource}`, file), resource }
    : addressOf(graph.table, resource, file)
  const members = target && found.context ? membersOf(graph.table.disk, target, found.context) : []
  return {
    ...found,
    file,
    spelling,
    address,
    target,
    lookups: [{ importer: file, target }],
    members,
  }
}

/**
 * The files of a context, as webpack lists them: it leaves out dot files, and also tests each path
 * without its extension.
 */
export function membersOf(disk: Disk, folder: string, { isRecursive, pattern }: Context): string[] {
  const members: string[] = []
  const seen = new Set<string>()
  const list = (current: string, key: string): void => {
    if (seen.has(disk.realPathOf(current))) return
    seen.add(disk.realPathOf(current))
    for (const entry of disk.entriesOf(current)) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue
      const place = path.join(current, entry.name)
      const full = `${key}/${entry.name}`
      const stem = full.replace(/\.\w+$/, '')
      if (!entry.isFile() && disk.isFolder(place)) {
        if (isRecursive) list(place, full)
      } else if ([full, stem, stem.replace(/\/index$/, '')].some(form => pattern.test(form))) {
        members.push(place)
      }
    }
  }
  list(folder, '.')
  return members
}

/**
 * Sass and Stylus pass a `url()` on as it is, so webpack looks it up from each file that they
 * compile.
 */
async function followPassedOnUrls(graph: Graph): Promise<void> {
  const importsOf = new Map<string, Request[]>()
  for (const request of graph.requests())
    if (request.target) addTo(importsOf, request.target, request)

  const compiledFilesWith = (file: string): string[] => {
    const compiled = new Set<string>()
    const including = new Set([file])
    for (const style of including) {
      for (const { kind, file: importer } of importsOf.get(style) ?? []) {
        if (!STYLE_IMPORTS.includes(kind)) compiled.add(style)
        else if (isStyle(importer)) including.add(importer)
        else compiled.add(importer)
      }
    }
    return compiled.size > 0 ? [...compiled] : [file]
  }

  for (const request of graph.requests()) {
    const dependsOnPlace = request.address.form === 'relative' || request.address.form === 'bare'
    if (!request.mayBePassedOn || !dependsOnPlace) continue
    request.lookups = []
    for (const importer of compiledFilesWith(request.file)) {
      const resolution = await graph.locator.locate(request.kind, importer, request.spelling)
      request.lookups.push({
        importer,
        target: resolution && graph.files.canonical(resolution.file),
      })
    }
    request.target = request.lookups.find(({ target }) => target)?.target
  }
}
