import type { AliasTable } from '../aliases/alias'
import { declaredPackages, readManifest } from '../base/manifest'
import type { OnProgress } from '../base/progress'
import type { PlannedTexts } from '../base/text-file'
import { guessAutoLoads } from '../tools/auto-import/guessed-loads'
import { jestFinder } from '../tools/jest/finder'
import { loadJestProjects } from '../tools/jest/projects'
import { typeScriptFinder } from '../tools/typescript/finder'
import type { Build } from './build'
import { AutoLoads } from './graph/auto-loads'
import { buildGraph } from './graph/build'
import { ProjectFiles } from './graph/project-files'
import type { Host } from './host'
import { Mentions } from './mentions/mentions'
import type { ReaderSetup } from './readers/reader'
import { Readers } from './readers/readers'

/** A project as it is, before any plan. */
export type Reading = Omit<ReaderSetup, 'planned'>

/** What the commands ask their questions of. */
export interface Survey extends Reading {
  readers: Readers
}

export interface ReadingSetup {
  host: Host
  build: Build
  /** That of the build, or the same on a planned disk. */
  table: AliasTable
}

export async function readProject(
  { host, build, table }: ReadingSetup,
  onProgress?: OnProgress,
): Promise<Reading> {
  // These start now, and answer while the files are read.
  const otherTools = Promise.all([host.loadOtherModes(), loadJestProjects(host)]).then(
    ([modes, jest]) => ({
      modes,
      jest,
      finders: [typeScriptFinder(build), ...jest.map(jestFinder)],
    }),
  )
  const files = new ProjectFiles(table, build.places.outputDir)
  const graph = await buildGraph(files, build, otherTools, onProgress)
  const { jest } = await otherTools
  const packages = new Set(declaredPackages(readManifest(host.projectDir)))
  const mentions = new Mentions(graph, host.configFile)
  const loads = [
    ...graph.builds.flatMap(({ places }) => places.autoLoads ?? []),
    ...(build.places.autoLoads ? [] : guessAutoLoads(graph, mentions, packages)),
  ]
  const distinct = [...new Map(loads.map(load => [JSON.stringify(load), load])).values()]
  return { host, graph, mentions, autoLoads: new AutoLoads(graph, distinct), jest, packages }
}

export function surveyOf(reading: Reading, planned: PlannedTexts): Survey {
  return { ...reading, readers: new Readers({ ...reading, planned }) }
}
