import path from 'node:path'
import type { Move } from '../../../base/moves'
import { isInside, isRelativeRequest, relativePath, relativeRequest } from '../../../base/paths'
import type { WrittenPath } from '../../../project/configs/written-path'
import type { MoveView } from '../view'
import type { ResolvedPath } from './resolve-path'

export interface RewrittenPath {
  text: string
  /** The moves of the path as it is written, and of the file that it stands for. */
  moves: Move[]
}

/**
 * The path after the move, in the form that it has now. Undefined if no such path names the same
 * thing.
 */
export function rewriteConfigPath(
  move: MoveView,
  file: string,
  written: WrittenPath,
  resolved: ResolvedPath,
): RewrittenPath | undefined {
  const { start, fixed, rest } = resolved
  const moves = movesOfPath(move, resolved)
  const [writtenPath] = moves
  if (!writtenPath) return undefined
  const from = start.isOwnFolder
    ? path.dirname(move.pathAfter(file))
    : move.folderAfter(start.folder)
  if (!from || (start.isServed && !isInside(move.graph.build.paths.publicDir, writtenPath.to)))
    return undefined
  const changesOutput =
    written.isCopied &&
    moves.some(
      one => move.graph.files.has(one.from) && path.basename(one.from) !== path.basename(one.to),
    )
  if (changesOutput) return undefined
  if (path.resolve(from, fixed) === writtenPath.to) return { text: fixed + rest, moves }
  const toRelative = isRelativeRequest(fixed) ? relativeRequest : relativePath
  return { text: toRelative(from, writtenPath.to).replace(/^\.\/\.$/, '.') + rest, moves }
}

/** Empty if the path has no single destination, as for a folder whose files go separate ways. */
function movesOfPath(move: MoveView, { fsPath, rest }: ResolvedPath): Move[] {
  const { files } = move.graph
  const named = rest === '' ? files.named(fsPath) : []
  const asFolder = files.under(fsPath).length > 0 ? [move.folderAfter(fsPath)] : []
  if (named.length + asFolder.length === 0) {
    const parent = move.folderAfter(path.dirname(fsPath))
    return parent ? [{ from: fsPath, to: path.join(parent, path.basename(fsPath)) }] : []
  }
  const [to, ...others] = [...asFolder, ...named.map(file => writtenLike(move, fsPath, file))]
  // `src/store` may name both a folder and store.js. Both must then move alike.
  if (!to || others.some(other => other !== to)) return []
  return [{ from: fsPath, to }, ...named.map(file => ({ from: file, to: move.pathAfter(file) }))]
}

/** The file's new path, with as much of its name omitted as `writtenPath` omits today. */
function writtenLike(move: MoveView, writtenPath: string, file: string): string {
  const after = move.pathAfter(file)
  if (writtenPath === file) return after
  if (after === file) return writtenPath
  const { dir, name, ext } = path.parse(after)
  const dropsUnderscore = path.parse(file).name !== path.basename(writtenPath)
  const short = path.join(dir, dropsUnderscore ? name.replace(/^_/, '') : name)
  return ext === path.extname(file) && !move.resolverContext.table.disk.kindOf(short)
    ? short
    : after
}
