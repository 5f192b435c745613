import { analysisOf, parseProject, type Analysis, type ParsedProject } from '../analysis'
import type { Note } from '../graph/notes'
import { describeUnloaded } from '../graph/unread'
import type { Project } from '../project'

/**
 * The packages that a read-only command covers: its own, or all of them if it runs at the top of
 * the workspace.
 */
export interface CoveredPackages {
  parsed: ParsedProject
  isAll: boolean
  analyses: Analysis[]
  /** The siblings whose configs do not load. */
  unloaded: Note[]
}

export async function analyzeCovered(project: Project): Promise<CoveredPackages> {
  const { workspace } = project.host
  const isAll = workspace?.top === project.projectDir
  const parsed = await parseProject(project, isAll ? workspace?.packages : undefined)
  const { siblings } = parsed
  const loaded = isAll ? siblings.filter(({ configError }) => !configError) : []
  return {
    parsed,
    isAll,
    analyses: [parsed, ...loaded].map(one => analysisOf(one, new Map())),
    unloaded: siblings.flatMap(({ host, configError }) =>
      configError ? { file: host.configFile, line: 1, message: describeUnloaded(configError) } : [],
    ),
  }
}
