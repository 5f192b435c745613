import path from 'node:path'
import { AutoAliasError } from '../../../base/errors'
import { withNameOnDisk } from '../../../base/letter-case'
import { isBelow, isFolder, statOf } from '../../../base/paths'
import type { Reading } from '../../../project/survey'
import { isDeclarationFile } from '../../../syntax/find/in-file'
import { locatePlace } from '../../typed-paths'
import { findBelongings } from '../belongings'
import type { AllDeadCode, DeadCode, UnusedReport } from '../report'

export interface Choice {
  /** Files, folders or aliases. With none, all that is listed. */
  paths: string[]
  idle: boolean
}

/** The files that are listed, or those of them that are named. */
export function chooseFiles({ report, reading }: AllDeadCode, choice: Choice): string[] {
  const names = [...report.unused, ...(choice.idle ? report.idle.map(idle => idle.path) : [])]
  const listed = names.map(name => path.resolve(reading.projectDir, name))
  return choice.paths.length > 0
    ? choice.paths.flatMap(typed => filesMeant(reading, report, listed, typed))
    : listed
}

/** Those of them that are of this package, with what belongs to each. */
export function withBelongings(
  { inquiry: { graph }, used }: DeadCode,
  files: string[],
): Set<string> {
  const chosen = files.filter(file => graph.files.has(file))
  const all = new Set([...chosen, ...chosen.flatMap(findBelongings(graph))])
  const imported = new Set(
    graph
      .requests()
      .flatMap(({ file, kind, target }) =>
        all.has(file) || kind === 'folder' ? [] : (target ?? []),
      ),
  )
  const servesOthers = (file: string): boolean =>
    used.has(file) ||
    imported.has(file) ||
    (isDeclarationFile(file) && graph.sources.get(file)?.declaresGlobals === true)
  return new Set([
    ...chosen,
    ...[...all].filter(file => graph.files.has(file) && !servesOthers(file)),
  ])
}

function filesMeant(
  { graph, table, projectDir }: Reading,
  report: UnusedReport,
  listed: string[],
  typed: string,
): string[] {
  const place = withNameOnDisk(projectDir, locatePlace(table, typed))
  const refuse = (fault: string): never => {
    throw new AutoAliasError(`${typed} ${fault} Nothing was deleted.`)
  }
  if (!statOf(place)) return refuse('is not found. Name files or folders, relative to the project.')
  if (isFolder(place)) {
    const inside = listed.filter(file => isBelow(place, file))
    return inside.length > 0
      ? inside
      : refuse(
          'holds no unused file. An idle one needs --idle, and a "maybe" goes only by its own name.',
        )
  }

  const name = graph.nameOf(place)
  if (listed.includes(place) || report.maybe.some(maybe => maybe.path === name)) return [place]
  if (report.idle.some(idle => idle.path === name))
    return refuse('is idle. Add --idle to take its imports out too.')
  const isPublic = graph.builds.some(({ places }) => isBelow(places.publicDir, place))
  return refuse(
    isPublic
      ? 'is not listed. A public file goes with --public, if no text names it.'
      : 'is in use, or of a kind that is never listed. The "uses" command shows what leads to it.',
  )
}
