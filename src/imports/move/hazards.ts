import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable, Skipped } from '../../aliases/types'
import { relativePath } from '../../base/paths'
import { countOf } from '../../base/wording'
import { placeOn } from '../change/prove'
import type { Graph } from '../graph/graph'
import { membersOf } from '../graph/members'
import type { World } from '../lookup/finder'
import type { Reader } from '../readers/types'
import type { Survey } from '../survey'
import { folderAfter } from './mend'

/** What a move would break and we cannot mend. Only `--force` lets it through. */
export interface Hazard {
  /** A clause with no full stop. */
  cause: string
  /** What follows if the move is made all the same. */
  outcome: string
}

export function findHazards(survey: Survey, world: World): Hazard[] {
  const { graph } = survey
  return [
    ...ambiguousNames(graph, world),
    ...changedContexts(graph, world),
    ...movedEntries(survey, world),
    ...brokenLinks(graph, world),
  ]
}

function ambiguousNames(graph: Graph, world: World): Hazard[] {
  const shared = (table: AliasTable): Skipped[] =>
    [...table.folders.skipped, ...table.components().skipped].filter(
      ({ paths }) => paths.length > 1,
    )
  const before = new Set(shared(graph.table).map(({ name }) => name))
  return shared(world.table)
    .filter(({ name }) => !before.has(name))
    .map(({ name, paths }) => ({
      cause: `${name} would be ambiguous, between ${paths.map(file => graph.nameOf(file)).join(' and ')}`,
      outcome: `${name} is no alias any more, and requests for it now name a path.`,
    }))
}

/** Code finds a context's files by their paths in it, so a rename within one counts too. */
function changedContexts(graph: Graph, world: World): Hazard[] {
  const placeAfter = placeOn(graph, world.table.disk)
  const hazards: Hazard[] = []
  for (const request of graph.requests()) {
    const { target, context, members } = request
    const folder = context && folderAfter(graph, world, request)
    if (!target || !context || !folder) continue
    const now = new Map(members.map(file => [relativePath(target, file), placeAfter(file)]))
    const next = new Map(
      membersOf(world.table.disk, folder, context).map(file => [relativePath(folder, file), file]),
    )
    const leaving = [...now]
      .filter(([key, file]) => next.get(key) !== file)
      .map(([key]) => path.join(target, key))
    const entering = [...next]
      .filter(([key, file]) => now.get(key) !== file)
      .map(([, file]) => file)
    const [first, ...others] = [...leaving, ...entering]
    if (!first) continue
    const more =
      leaving.length > 1 || (leaving.length === 0 && others.length > 0) ? ' and others' : ''
    const what = `the require.context or computed import at ${graph.spotOf(request)}`
    hazards.push({
      cause: `${graph.nameOf(first)}${more} would ${leaving.length > 0 ? 'leave' : 'enter'} ${what}`,
      outcome: `${countOf(leaving.length, 'path')} left and ${entering.length} entered ${what}. Check the code that asks for them.`,
    })
  }
  return hazards
}

/** src/main.js is named nowhere: Vue CLI looks for it at that place. */
function movedEntries({ host, graph, mentions, readers }: Survey, world: World): Hazard[] {
  const placeAfter = placeOn(graph, world.table.disk)
  const configs = [host.configFile, path.join(graph.projectDir, 'package.json')]
  const named = new Set(
    configs
      .flatMap(file => mentions.in(file))
      .flatMap(({ files, folder }) => (folder ? [] : files)),
  )
  const isFoundByPlace = (file: string, reader: Reader): boolean =>
    !named.has(file) && (reader.engine !== 'node' || path.dirname(file) === graph.projectDir)
  return readers.all
    .filter(({ role }) => role === 'app')
    .flatMap(reader =>
      reader.entries
        .filter(file => placeAfter(file) !== file && isFoundByPlace(file, reader))
        .map(file => ({
          cause: `${reader.name} looks for ${graph.nameOf(file)} at that place`,
          outcome: `${reader.name} no longer finds ${graph.nameOf(file)}. Name ${graph.nameOf(placeAfter(file))} in its config.`,
        })),
    )
}

function brokenLinks(graph: Graph, world: World): Hazard[] {
  const placeAfter = placeOn(graph, world.table.disk)
  return graph.files.links.flatMap(link => {
    const content = fs.readlinkSync(graph.table.disk.contentOf(link))
    const target = path.resolve(path.dirname(link), content)
    if (path.resolve(path.dirname(placeAfter(link)), content) === placeAfter(target)) return []
    return {
      cause: `the link ${graph.nameOf(link)} would no longer lead to its file`,
      outcome: `Point the link ${graph.nameOf(placeAfter(link))} at ${graph.nameOf(placeAfter(target))}.`,
    }
  })
}
