import path from 'node:path'
import { findPackage, isBuiltIn, packageNameOf } from '../base/manifest'
import type { Graph } from '../project/graph/graph'
import type { FileAtPath } from '../project/reader'

/** Jest and Vitest find a mock by the module beside its folder, and a snapshot by its spec. */
export function describeTestCompanion(
  graph: Graph,
  { fsPath, disk, originOf }: FileAtPath,
): string | undefined {
  const { dir, name } = path.parse(fsPath)
  const beside = path.join(path.dirname(dir), name)
  if (path.basename(dir) === '__snapshots__')
    return disk.isFile(beside) ? `the snapshot of ${graph.nameOf(originOf(beside))}` : undefined
  const [, mocked] = graph.pathOf(path.join(dir, name)).split(/(?:^|\/)__mocks__\//)
  if (mocked === undefined) return undefined
  const module = graph.table.settings.extensions
    .map(extension => beside + extension)
    .find(file => disk.isFile(file))
  if (module) return `the mock of ${graph.nameOf(originOf(module))}`
  return findPackage(graph.projectDir, packageNameOf(mocked)) || isBuiltIn(mocked)
    ? `the mock of the package ${mocked}`
    : undefined
}
