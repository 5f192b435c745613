import type { AliasTable } from '../aliases/types'
import { declaredPackages, readManifest } from '../base/manifest'
import type { OnProgress } from '../base/progress'
import type { PlannedTexts } from '../edit/text-file'
import type { Build, Host } from '../host/types'
import { loadJestProjects } from '../tools/jest/projects'
import { buildGraph } from './graph/build'
import type { Graph } from './graph/graph'
import { Mentions } from './mentions/mentions'
import { Readers } from './readers/readers'

/** What the commands ask their questions of. */
export interface Survey {
  host: Host
  graph: Graph
  mentions: Mentions
  readers: Readers
}

export interface SurveySetup {
  host: Host
  build: Build
  /** That of the build, or the same on a planned disk. */
  table: AliasTable
  planned: PlannedTexts
}

export async function surveyProject(
  { host, build, table, planned }: SurveySetup,
  onProgress?: OnProgress,
): Promise<Survey> {
  // These start now, and answer while the files are read.
  const otherTools = Promise.all([
    host.loadOtherModes(),
    loadJestProjects(host.projectDir, host.packageName),
  ]).then(([modes, jest]) => ({ modes, jest }))
  const graph = await buildGraph(table, build, otherTools, onProgress)
  const { jest } = await otherTools
  const packages = new Set(declaredPackages(readManifest(host.projectDir)))
  const mentions = new Mentions(graph, host.configFile)
  const readers = new Readers({ host, graph, mentions, jest, packages, planned })
  return { host, graph, mentions, readers }
}
