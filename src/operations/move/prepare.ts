import path from 'node:path'
import { Disk } from '../../base/disk'
import { parseManifest } from '../../base/manifest'
import type { Manifest } from '../../base/manifest'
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
import type { ParsedProject } from '../../project/analysis'
import { updateConfigPaths } from './configs/paths'
import type { ConfigUpdate } from './configs/paths'
import { updateConfigRequests } from './configs/requests'
import { MoveView } from './view'

export interface PreparedMove {
  parsed: ParsedProject
  move: MoveView
  configs: ConfigUpdates
}

/**
 * Each package after the moves. The configs come first, since their aliases and rules decide what
 * each request and each place means from then on.
 */
export async function prepareMoves(
  parsedProjects: ParsedProject[],
  moves: Move[],
): Promise<PreparedMove[]> {
  const parts = parsedProjects.map(parsed => ({
    parsed,
    configs: readConfigs(parsed),
    updates: [] as ConfigUpdate[],
  }))
  const diskSoFar = (): Disk =>
    new Disk({
      moves,
      redirects: parts.flatMap(({ updates }) => updates.flatMap(({ redirects }) => redirects)),
      manifests: Object.fromEntries(
        parts.flatMap(({ configs, updates }) => editedManifests(configs, updates)),
      ),
    })

  const moved = diskSoFar()
  for (const { parsed, configs, updates } of parts)
    updates.push(...updateConfigPaths(new MoveView(parsed.graph, moved), configs))
  const withPaths = diskSoFar()
  for (const { parsed, configs, updates } of parts)
    updates.push(
      ...(await updateConfigRequests(parsed, new MoveView(parsed.graph, withPaths), configs)),
    )
  const disk = diskSoFar()
  return parts.map(({ parsed, configs, updates }) => ({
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

/** What a move does to the configs. */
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

  /** Whether the text is taken care of, and so no doubt. */
  covers({ file, start, end }: Mention): boolean {
    return (this.updatesIn.get(file) ?? []).some(({ span }) => span.start < end && start < span.end)
  }

  /** Whether a config that is loaded again may give something else, once these files are written. */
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

  /** The texts of tsconfig.json and its kin afterwards. One that moves is given at its new place. */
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
