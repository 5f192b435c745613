import { buildTable } from '../../aliases/table'
import { Disk } from '../../base/disk'
import type { Move } from '../../base/moves'
import { readConfigs } from '../../project/configs/find'
import { World } from '../../project/lookup/finder'
import type { Reading } from '../../project/survey'
import { ConfigMending } from './configs/mending'
import { settlePaths } from './configs/paths'
import type { Settled } from './configs/paths'
import { settleRequests } from './configs/requests'
import { MoveView } from './view'

export interface PreparedMove {
  move: MoveView
  configs: ConfigMending
}

/**
 * The project after the moves. The configs come first, since their aliases and rules decide what
 * each request and each place means from then on.
 */
export async function prepareMove(reading: Reading, moves: Move[]): Promise<PreparedMove> {
  const { graph } = reading
  const viewWith = (settled: Settled[]): MoveView => {
    const disk = new Disk({ moves, redirects: settled.flatMap(({ redirects }) => redirects) })
    return new MoveView(graph, new World(buildTable(graph.table.settings, disk)))
  }
  const configs = readConfigs(reading)
  const paths = settlePaths(viewWith([]), configs)
  const settled = [...paths, ...(await settleRequests(reading, viewWith(paths), configs))]
  return { move: viewWith(settled), configs: new ConfigMending(configs, settled) }
}
