import path from 'node:path'
import { Disk } from '../../base/disk'
import { parseManifest, type Manifest } from '../../base/manifest'
import type { Move } from '../../base/moves'
import { addTo } from '../../base/records'
import { readTextFile, type PlannedTexts } from '../../base/text-file'
import { isTsConfig } from '../../editor-files/tsconfig'
import type { ParsedProject } from '../../project/analysis'
import { readConfigs, type ReadConfig } from '../../project/configs/find'
import type { Mention } from '../../project/mentions/mention'
import { revisionOf, type Edit, type Revision } from '../../project/revision'
import { updateConfigPaths, type ConfigUpdate } from './configs/paths'
import { updateConfigRequests } from './configs/requests'
import { MoveView } from './view'

export interface PreparedMove {
  parsed: ParsedProject
  move: MoveView
  configs: ConfigUpdates
}

/**
 * Applies the moves to a planned disk for each package. The configs are updated first, since their
 * aliases and rules decide what every request and path means afterwards.
 */
export async function prepareMoves(
  parsedProjects: ParsedProject[],
  moves: Move[],
): Promise<PreparedMove[]> {
  const packages = parsedProjects.map(parsed => ({
    parsed,
    configs: readConfigs(parsed),
    updates: [] as ConfigUpdate[],
  }))
  const diskSoFar = (): Disk =>
    new Disk({
      moves,
      redirects: packages.flatMap(({ updates }) => updates.flatMap(({ redirects }) => redirects)),
      manifests: Object.fromEntries(
        packages.flatMap(({ configs, updates }) => editedManifests(configs, updates)),
      ),
    })

  const moved = diskSoFar()
  for (const { parsed, configs, updates } of packages)
    updates.push(...updateConfigPaths(new MoveView(parsed.graph, moved), configs))
  const withPaths = diskSoFar()
  for (const { parsed, configs, updates } of packages)
    updates.push(
      ...(await updateConfigRequests(parsed, new MoveView(parsed.graph, withPaths), configs)),
    )
  const disk = diskSoFar()
  return packages.map(({ parsed, configs, updates }) => ({
    parsed,
    move: new MoveView(parsed.graph, disk),
    configs: new ConfigUpdates(configs, updates),
  }))
}

function editedManifests(configs: ReadConfig[], updates: ConfigUpdate[]): [string, Manifest][] {
  return configs.flatMap(({ file, kind, text }): [string, Manifest][] => {
    const edits =
      kind === 'manifest' ? updates.flatMap(one => (one.file === file && one.edit) || []) : []
    if (edits.length === 0) return []
    return [[path.dirname(file), parseManifest(revisionOf({ path: file, text }, edits).after)]]
  })
}

/** The edits that a move makes to the configs. */
export class ConfigUpdates {
  readonly edits = new Map<string, Edit[]>()
  private readonly updatesIn = new Map<string, ConfigUpdate[]>()

  constructor(
    readonly configs: ReadConfig[],
    private readonly updates: ConfigUpdate[],
  ) {
    for (const one of updates) {
      addTo(this.updatesIn, one.file, one)
      if (one.edit) addTo(this.edits, one.file, one.edit)
    }
  }

  /** Whether a mention is already taken care of, and so is not a doubt. */
  covers({ file, start, end }: Mention): boolean {
    return (this.updatesIn.get(file) ?? []).some(({ span }) => span.start < end && start < span.end)
  }

  /** Whether reloading a config may give another result once these files are written. */
  needsRecheck(move: MoveView, edited: Revision[]): boolean {
    const loaded = new Set([
      ...this.configs.flatMap(({ file, kind }) =>
        kind === 'build' || kind === 'asked' ? file : [],
      ),
      ...move.graph.builds.flatMap(({ paths }) => paths.configScripts),
    ])
    const hasRedirects = this.updates.some(({ redirects }) => redirects.length > 0)
    return (
      hasRedirects ||
      [...edited.map(({ file }) => file), ...move.moved].some(file => loaded.has(file))
    )
  }

  /** The texts of the tsconfig files after the move. One that moves is given at its new path. */
  tsConfigTexts(move: MoveView): PlannedTexts {
    const newlyNamed = move.ownMoved.filter(
      file => !isTsConfig(file) && isTsConfig(move.pathAfter(file)),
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
        move.pathAfter(file),
        revisionOf({ path: file, text }, this.edits.get(file) ?? []).after,
      ]),
    )
  }
}
