import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable, Skipped } from '../../../aliases/types'
import { placeOn } from '../../change/prove'
import type { Graph } from '../../graph/graph'
import type { World } from '../../lookup/finder'
import type { Survey } from '../../survey'
import { MoveView } from '../view'
import { lostByConfig } from './config'
import { changedContexts } from './contexts'
import { changedGlobs } from './globs'
import { changedLoading } from './loading'
import { changedTreatments } from './treatments'
import type { Hazard } from './types'

export async function findHazards(survey: Survey, world: World): Promise<Hazard[]> {
  const { graph } = survey
  const move = new MoveView(graph, world)
  return [
    ...ambiguousNames(graph, world),
    ...changedContexts(move),
    ...changedTreatments(survey, move),
    ...changedGlobs(survey, move),
    ...lostByConfig(survey, move),
    ...(await changedLoading(survey, move)),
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
