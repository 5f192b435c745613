import path from 'node:path'
import { isBelow } from '../../../base/paths'
import { isStyle } from '../../find/in-file'
import { keyIn } from '../../mentions/patterns'
import type { Mention, Pattern } from '../../mentions/types'
import type { Survey } from '../../survey'
import type { MoveView } from '../view'
import type { Hazard } from './types'
import { nameFiles } from './wording'

/** Their globs say when a job runs, and not what it does. */
const CI_CONFIG = /^\.(github|gitlab|circleci|travis)/

/** A glob that loads files must match the same ones afterwards, and one that scans them must lose none. */
export function changedGlobs({ graph, mentions }: Survey, move: MoveView): Hazard[] {
  return mentions.doubts().flatMap(mention => {
    const { file, folder, pattern, standsIn } = mention
    if (!folder || !pattern?.isGlob || standsIn === 'filter' || CI_CONFIG.test(graph.nameOf(file)))
      return []
    if (!move.touches(folder) && !move.moves(file)) return []
    return compare(move, mention, folder, pattern) ?? []
  })
}

function compare(
  move: MoveView,
  mention: Mention,
  folder: string,
  pattern: Pattern,
): Hazard | undefined {
  const { graph, placeAfter } = move
  const { file, anchor, standsIn, text } = mention
  const way = path.relative(path.dirname(file), folder)
  const folderAfter = anchor === 'file' ? path.resolve(path.dirname(placeAfter(file)), way) : folder
  const isMatched = (other: string): boolean =>
    isBelow(folderAfter, placeAfter(other)) &&
    pattern.matches(keyIn(folderAfter, placeAfter(other)))
  const members = new Set(mention.files)
  const staying = mention.files.filter(isMatched)
  // `import.meta.glob` hands the code each file under its path.
  const goesByKey =
    standsIn === 'code' &&
    graph.files.isUnderRoot(file) &&
    !isStyle(file) &&
    graph.textOf(file).includes('import.meta.glob')
  const changes: [files: string[], verb: string, outcome: string][] = [
    [mention.files.filter(other => !isMatched(other)), 'leave', 'left'],
    [
      standsIn === 'code'
        ? move.moved.filter(other => !members.has(other) && isMatched(other))
        : [],
      'enter',
      'entered',
    ],
    [
      goesByKey
        ? staying.filter(other => keyIn(folder, other) !== keyIn(folderAfter, placeAfter(other)))
        : [],
      'get another key in',
      'got another key in',
    ],
  ]
  const [files, verb, outcome] = changes.find(([changed]) => changed.length > 0) ?? []
  if (!files) return undefined
  const what = `the glob '${text}' at ${graph.spotOf(mention)}`
  return {
    cause: `${nameFiles(graph, files)} would ${verb} ${what}`,
    outcome: `${nameFiles(graph, files)} ${outcome} ${what}.`,
  }
}
