import type { Note } from '../graph/notes'
import { describeUnloaded } from '../graph/unread'
import type { Project } from '../project'
import { readProject, surveyOf } from '../survey'
import type { Reading, Survey } from '../survey'

/** What a command that looks covers: its own package, or all of them from the top. */
export interface Covered {
  reading: Reading
  isAll: boolean
  surveys: Survey[]
  /** The siblings whose configs do not load. */
  unloaded: Note[]
}

export async function surveyCovered(project: Project): Promise<Covered> {
  const { workspace } = project.host
  const isAll = workspace?.top === project.projectDir
  const reading = await readProject(project, isAll ? workspace?.packages : undefined)
  const { siblings } = reading
  const loaded = isAll ? siblings.filter(({ fault }) => !fault) : []
  return {
    reading,
    isAll,
    surveys: [reading, ...loaded].map(one => surveyOf(one, new Map())),
    unloaded: siblings.flatMap(({ host, fault }) =>
      fault ? { file: host.configFile, line: 1, message: describeUnloaded(fault) } : [],
    ),
  }
}
