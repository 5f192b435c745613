import { buildTable } from '../../aliases/table'
import { Disk } from '../../base/disk'
import { AutoAliasError } from '../../base/errors'
import { parseProject, type ParsedProject } from '../../project/analysis'
import type { Project } from '../../project/project'
import type { MoveRequests } from './requests/move-request'

/** The packages that a move has to look at. Outside a workspace, that is the app alone. */
export interface MoveScope {
  /** The package that the command runs in. */
  home: ParsedProject
  /** `home`, and each package that may import a moved file. */
  all: ParsedProject[]
  /** The packages that lose or gain a file. */
  concerned: ParsedProject[]
}

/** Reads the project as it was before any of the moves, including those made by hand. */
export async function readBefore(
  project: Project,
  { pending, done }: MoveRequests,
): Promise<MoveScope> {
  const { workspace } = project.host
  const owners = workspace?.ownersOf([...pending, ...done].flatMap(({ from, to }) => [from, to]))
  const undone = new Disk({ moves: done.map(({ from, to }) => ({ from: to, to: from })) })
  const table = done.length > 0 ? buildTable(project.table.settings, undone) : project.table
  // Any package may name a file of the top.
  const concernsAll = owners?.some(({ dir }) => dir === workspace?.top)
  const home = await parseProject({ ...project, table }, concernsAll ? workspace?.packages : owners)
  const all = [home, ...home.siblings]
  const concerned = all.filter(
    ({ projectDir }) => owners?.some(({ dir }) => dir === projectDir) ?? true,
  )
  for (const { host, configError, graph } of concerned)
    if (configError)
      throw new AutoAliasError(
        `${graph.nameOf(host.configFile)} does not load (${configError}). Fix that first. Nothing was moved.`,
      )
  return { home, all, concerned }
}
