import type { AliasTable } from '../aliases/types'
import { declaredPackages, readManifest } from '../base/manifest'
import type { OnProgress } from '../base/progress'
import { loadJestProjects } from '../tools/jest/projects'
import type { WebpackConfig } from '../webpack/types'
import { buildGraph } from './graph/build'
import type { Graph } from './graph/graph'
import { Mentions } from './mentions/mentions'
import { Readers } from './readers/readers'
import type { ReaderSetup } from './readers/types'

/** What the commands ask their questions of. */
export interface Survey {
  graph: Graph
  mentions: Mentions
  readers: Readers
}

export interface SurveySetup extends Pick<
  ReaderSetup,
  'packageName' | 'projectOptions' | 'planned'
> {
  table: AliasTable
  config: WebpackConfig
}

export async function surveyProject(
  { table, config, ...setup }: SurveySetup,
  onProgress?: OnProgress,
): Promise<Survey> {
  const { projectDir } = table.settings
  // Jest starts while the files are read.
  const [jest, graph] = await Promise.all([
    loadJestProjects(projectDir, setup.packageName),
    buildGraph(table, config, onProgress),
  ])
  const packages = new Set(declaredPackages(readManifest(projectDir)))
  const mentions = new Mentions(graph)
  return { graph, mentions, readers: new Readers({ ...setup, graph, mentions, jest, packages }) }
}
