import type { Move } from '../../base/moves'
import { addTo } from '../../base/records'
import { readTextFile } from '../../base/text-file'
import type { PlannedTexts } from '../../base/text-file'
import { isTsConfig } from '../../editor-files/tsconfig'
import { readConfigs } from '../../project/configs/find'
import type { ReadConfig } from '../../project/configs/find'
import type { Mention } from '../../project/mentions/mention'
import { revisionOf } from '../../project/revision'
import type { Edit, Revision } from '../../project/revision'
import type { Reading } from '../../project/survey'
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
  const viewWith = (settled: Settled[]): MoveView =>
    new MoveView(graph, { moves, redirects: settled.flatMap(({ redirects }) => redirects) })
  const configs = readConfigs(reading)
  const paths = settlePaths(viewWith([]), configs)
  const settled = [...paths, ...(await settleRequests(reading, viewWith(paths), configs))]
  return { move: viewWith(settled), configs: new ConfigMending(configs, settled) }
}

/** What a move does to the configs. */
export class ConfigMending {
  readonly edits = new Map<string, Edit[]>()
  private readonly settledIn = new Map<string, Settled[]>()

  constructor(
    readonly configs: ReadConfig[],
    private readonly settled: Settled[],
  ) {
    for (const one of settled) {
      addTo(this.settledIn, one.file, one)
      if (one.edit) addTo(this.edits, one.file, one.edit)
    }
  }

  /** Whether the text is taken care of, and so no doubt. */
  covers({ file, start, end }: Mention): boolean {
    return (this.settledIn.get(file) ?? []).some(({ span }) => span.start < end && start < span.end)
  }

  /** Whether a config that is loaded again may give something else, once these files are written. */
  needsRecheck(move: MoveView, edited: Revision[]): boolean {
    const loaded = new Set([
      ...this.configs.flatMap(({ file, kind }) =>
        kind === 'build' || kind === 'asked' ? file : [],
      ),
      ...move.graph.builds.flatMap(({ places }) => places.configScripts),
    ])
    const hasRedirects = this.settled.some(({ redirects }) => redirects.length > 0)
    return (
      hasRedirects ||
      [...edited.map(({ file }) => file), ...move.moved].some(file => loaded.has(file))
    )
  }

  /** The texts of tsconfig.json and its kin afterwards. One that moves is given at its new place. */
  tsConfigTexts(move: MoveView): PlannedTexts {
    const newlyNamed = move.moved.filter(
      file => !isTsConfig(file) && isTsConfig(move.placeAfter(file)),
    )
    const configs = [
      ...this.configs.filter(({ file }) => isTsConfig(file)),
      ...newlyNamed.map(file => ({
        file,
        text: readTextFile(move.graph.table.disk.contentOf(file)).text,
      })),
    ]
    return new Map(
      configs.map(({ file, text }) => [
        move.placeAfter(file),
        revisionOf({ path: file, text }, this.edits.get(file) ?? []).after,
      ]),
    )
  }
}
