import { buildTable } from '../../aliases/table'
import { mapConcurrent } from '../../base/map-concurrent'
import type { Package } from '../../base/workspace'
import type { Project } from '../project'
import { findReaching } from './reaching'

/** One package is worked on while another waits for its tools. */
export const CONCURRENCY = 2

/**
 * Opens the other packages that must be read, on the project's own disk. Only their configs are
 * loaded.
 */
export async function openSiblings(
  { host: { workspace }, projectDir, table: { disk }, openSibling }: Project,
  concerned?: Package[],
): Promise<Project[]> {
  const own = workspace?.packageAt(projectDir)
  if (!workspace || !own || !openSibling) return []
  const others = findReaching(workspace, concerned ?? [own]).filter(other => other !== own)
  const siblings = await mapConcurrent(others, CONCURRENCY, openSibling)
  return siblings.map(sibling =>
    sibling.table.disk === disk
      ? sibling
      : { ...sibling, table: buildTable(sibling.table.settings, disk) },
  )
}
