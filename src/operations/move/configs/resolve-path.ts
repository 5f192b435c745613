import path from 'node:path'
import { splitAtDynamicSegment } from '../../../base/globs'
import { isInside } from '../../../base/paths'
import type { BaseFolder, WrittenPath } from '../../../project/configs/written-path'
import type { Graph } from '../../../project/graph/graph'
import { hasExtension } from '../../../project/mentions/patterns'
import { readPath } from './notation'

/** What a path in a config certainly names. */
export interface ResolvedPath {
  start: BaseFolder
  /** The absolute path as it is written, so perhaps without its extension. */
  fsPath: string
  /**
   * The part of the text that leads to the path, and the `rest` after it: a glob, or a part of a
   * name.
   */
  fixed: string
  rest: string
}

/** A dynamic segment: a glob, a group of a mapper, or a shell variable. */
const OPEN_NAME = /[*?{$%]|[@+!]\(/

/** Undefined if the text names nothing, or could name several things. */
export function resolveWrittenPath(
  graph: Graph,
  source: string,
  written: WrittenPath,
  given: string[],
): ResolvedPath | undefined {
  const text = readPath(source, written) ?? ''
  const { fixed, rest } = splitAtFirstOpenName(text, written)
  const looksLikePath = text.includes('/') || (hasExtension(text) && !text.startsWith('.'))
  const hasName = /[\p{L}\p{N}]/u.test(fixed)
  if (
    fixed === '' ||
    fixed.startsWith('/') ||
    !(written.isSurelyPath || (looksLikePath && hasName))
  )
    return undefined

  const mayBeMissing = Boolean(written.mayBeMissing) && fixed.includes('/') && rest === ''
  const isThere = (fsPath: string): boolean =>
    exists(graph, fsPath, rest !== '') ||
    (mayBeMissing && exists(graph, path.dirname(fsPath), true))
  const resolveFrom = (starts: BaseFolder[]): ResolvedPath[] => {
    const all = starts.map(start => ({
      start,
      fsPath: path.resolve(start.folder, fixed),
      fixed,
      rest,
    }))
    return all.filter(
      ({ fsPath }, index) =>
        isThere(fsPath) && all.findIndex(other => other.fsPath === fsPath) === index,
    )
  }
  const stated = resolveFrom(written.bases)
  const resolvedPaths =
    stated.length > 0 ? stated : resolveFrom(inferBases(graph, written, fixed, given))
  return resolvedPaths.length === 1 ? resolvedPaths[0] : undefined
}

function splitAtFirstOpenName(
  text: string,
  { isOpen, notation }: WrittenPath,
): Pick<ResolvedPath, 'fixed' | 'rest'> {
  // In a mapper's `src/common$1`, the group starts with the slash.
  const [, folder, group] = /^([^*$]*\w)(\$\d)$/.exec(text) ?? []
  if (folder && group) return { fixed: folder, rest: group }
  const isOpenName = (name: string, isLast: boolean): boolean =>
    (notation !== 'url' && OPEN_NAME.test(name)) || (Boolean(isOpen) && isLast)
  const fixed = splitAtDynamicSegment(text, isOpenName).fixed.replace(/(?<=.)\/+$/, '')
  return { fixed, rest: text.slice(fixed.length) }
}

function exists({ files, projectDir }: Graph, fsPath: string, mustBeFolder: boolean): boolean {
  if (!isInside(files.workspace?.top ?? projectDir, fsPath)) return false
  return files.under(fsPath).length > 0 || (!mustBeFolder && files.named(fsPath).length > 0)
}

/**
 * Infers a base folder that is computed by code we cannot follow. The loaded config shows where
 * that code led.
 */
function inferBases(
  graph: Graph,
  { bases, hasComputedBase }: WrittenPath,
  fixed: string,
  given: string[],
): BaseFolder[] {
  // A path that starts with the root's name, such as `src/...`, can only be relative to the
  // project.
  const startsWithRoot = graph.files.isUnderRoot(path.resolve(graph.projectDir, fixed))
  if (startsWithRoot && bases.length === 0) return [{ folder: graph.projectDir }]
  const ending = path.normalize(`/${fixed}`)
  return (hasComputedBase ? given : [])
    .flatMap(fsPath => [fsPath, fsPath.replace(/\.\w+$/, '')])
    .filter(fsPath => fsPath.endsWith(ending))
    .map(fsPath => ({ folder: fsPath.slice(0, -ending.length) }))
}
