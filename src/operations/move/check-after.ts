import { mapConcurrent } from '../../base/map-concurrent'
import type { Graph } from '../../project/graph/graph'
import type { Revision } from '../../project/revision'
import type { ToolReport } from '../../project/tool'
import { askBundlersBefore } from '../confirm/bundlers'
import type { Change } from '../confirm/change'
import { refuseDifferences } from '../confirm/refuse'
import { askRunnersBefore } from '../confirm/runners'
import type { CheckAfterWrite } from '../plan'
import type { ChosenRenaming } from '../rename/choose'
import { recheckConfigs } from './configs/recheck'
import type { PackageMove } from './package-steps'

export interface MoveCheckSetup {
  graph: Graph
  packages: PackageMove[]
  change: Change
  /** The test runners that could not preview the move. */
  runners: ToolReport[]
  renaming: ChosenRenaming
  edited: Revision[]
  /** The warnings that the plan already gives, which the check does not repeat. */
  warnings: string[]
  isForced: boolean
}

/**
 * Asks the bundlers and the test runners just before the write. The returned check asks them again
 * afterwards, reloads the edited configs, and throws if the move must be reverted.
 */
export async function startMoveCheck(setup: MoveCheckSetup): Promise<CheckAfterWrite> {
  const { graph, packages, renaming, edited, isForced } = setup
  const askAgain = await Promise.all([
    ...packages.map(({ analysis, change }) =>
      askBundlersBefore(analysis.graph, change, renaming.newTags.newUses),
    ),
    askRunnersBefore(graph, setup.change, setup.runners),
  ])

  return async () => {
    const rechecked = await mapConcurrent(packages, 1, async ({ analysis, move, configs }) =>
      configs.needsRecheck(move, edited) ? recheckConfigs(analysis, move, isForced) : [],
    )
    const differences = (await Promise.all(askAgain.map(ask => ask()))).flat()
    const warnings = [...rechecked.flat(), ...refuseDifferences(differences, isForced)]
    return warnings.filter(warning => !setup.warnings.includes(warning))
  }
}
