import path from 'node:path'
import { loadPicomatch } from '../../base/globs'
import { readManifest } from '../../base/manifest'
import { exportsOf, isPublished, subpathFor } from '../../base/package-exports'
import { isRecord, stringsIn } from '../../base/records'
import { isSpecOrStory } from '../../syntax/file-kinds'
import { findEntry } from './entries'
import type { Graph } from './graph'

/** The files of a published package that its users can import. */
export function findShipped({ projectDir, files, pathOf }: Graph): string[] {
  const written = readManifest(projectDir)
  const manifest = { ...written, ...(isRecord(written.publishConfig) && written.publishConfig) }
  if (!isPublished(manifest)) return []
  if (!manifest.files && !manifest.exports) return files.all

  const exports = exportsOf(manifest)
  const globs = stringsIn(manifest.files)
    .filter(glob => !glob.startsWith('!'))
    .map(glob => path.posix.join('.', glob, '.'))
    // As in an ignore file, a pattern with no slash matches at any depth.
    .map(glob => (glob.includes('/') || !glob.includes('*') ? glob : `**/${glob}`))
    .flatMap(glob => (glob === '.' ? '**' : [glob, `${glob}/**`]))
  const isPacked = loadPicomatch()(globs, { dot: true })
  return files.all.filter(
    file =>
      isPacked(pathOf(file)) || exports.some(one => subpathFor(one, pathOf(file)) !== undefined),
  )
}

/**
 * The sources that users may deep-import, since no `exports` hides them. A package with no `files`
 * ships everything, but that counts only if its `main` is a source file.
 */
export function findDeepPaths(graph: Graph): string[] {
  const { exports, files: listed, main } = readManifest(graph.projectDir)
  const isApp = graph.builds.some(({ paths }) =>
    paths.entries.some(entry => entry.endsWith('.html')),
  )
  const [start] =
    typeof main === 'string' && !isApp ? findEntry(graph, path.resolve(graph.projectDir, main)) : []
  const startsInSource = start !== undefined && graph.files.isUnderRoot(start)
  if (exports || !(listed || startsInSource)) return []
  return findShipped(graph).filter(file => graph.files.isUnderRoot(file) && !isSpecOrStory(file))
}
