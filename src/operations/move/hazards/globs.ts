import path from 'node:path'
import type { Analysis } from '../../../project/analysis'
import type { Mention, Pattern } from '../../../project/mentions/mention'
import { keyIn } from '../../../project/mentions/patterns'
import { isStyle } from '../../../syntax/find/in-file'
import type { PreparedMove } from '../prepare'
import { keyIfMatched, setChangeOf } from '../set-change'
import type { MoveView } from '../view'
import { globHazard, type Hazard } from './hazard'

/** The globs of CI configs say when a job runs, not what it does. */
const CI_CONFIG = /^\.(github|gitlab|circleci|travis)/

/** A glob that loads files must match the same ones afterwards, and one that scans them must lose none. */
export function changedGlobs(
  { graph, mentions }: Analysis,
  { move, configs }: PreparedMove,
): Hazard[] {
  const outside = new Set(mentions.fromOutside())
  return mentions.doubts().flatMap(mention => {
    const { file, folder, pattern, usage } = mention
    if (!folder || !pattern?.isGlob || usage === 'filter' || CI_CONFIG.test(graph.pathOf(file)))
      return []
    // Outside the package we do not know what a glob is for, so it is only reported as a doubt.
    if (outside.has(mention)) return []
    if (!move.touches(folder) && !move.moves(file)) return []
    const start = configs.covers(mention)
      ? move.folderAfter(folder)
      : startAfter(move, mention, folder)
    const hazard = compare(move, mention, [folder, start ?? folder], pattern)
    return hazard ? { ...hazard, askedBy: file } : []
  })
}

/** The folder that an unchanged glob will start in after the move. */
function startAfter(move: MoveView, { file, anchor }: Mention, folder: string): string {
  const way = path.relative(path.dirname(file), folder)
  return anchor === 'file' ? path.resolve(path.dirname(move.pathAfter(file)), way) : folder
}

function compare(
  move: MoveView,
  mention: Mention,
  [folder, folderAfter]: [string, string],
  pattern: Pattern,
): Hazard | undefined {
  const { graph, pathAfter } = move
  const { file, usage, text } = mention
  const members = new Set(mention.files)
  const { leaving, entering, renamed } = setChangeOf(
    [...members, ...move.moved],
    other => (members.has(other) ? keyIn(folder, other) : undefined),
    other => keyIfMatched(folderAfter, pathAfter(other), pattern),
  )
  const what = `the glob '${text}' at ${graph.formatPosition(mention)}`

  if (leaving.length > 0) return globHazard(move, leaving, 'leave', what)
  if (usage !== 'code') return undefined

  if (entering.length > 0) return globHazard(move, entering, 'enter', what)
  // `import.meta.glob` gives the code each file under its path as a key.
  const goesByKey =
    graph.files.isUnderRoot(file) &&
    !isStyle(file) &&
    graph.textOf(file).includes('import.meta.glob')
  return goesByKey && renamed.length > 0
    ? globHazard(move, renamed, 'get another key in', what)
    : undefined
}
