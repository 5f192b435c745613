import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { atFolderOf } from '../aliases/specifier-for'
import { AutoAliasError } from '../base/errors'
import { isFolder, relativePath, relativeRequest } from '../base/paths'
import { readTextFile, type FileChange, type PlannedTexts, type TextFile } from '../base/text-file'
import { eolOf, withEol } from '../syntax/layout'
import { CompilerPaths } from './config-paths'
import { coverageOf } from './coverage'
import { declareComponents } from './declarations'
import { findDisagreements } from './disagreements'
import { chooseConfigs, readAllConfigs } from './find-config'
import { FORMAT, hasConflictMarks, printGeneratedFile } from './generated-file'
import { ownershipOf, readRecord } from './record'
import { planSourceMap } from './source-map'
import { hasSameContent, holdsAsFormat1 } from './staleness'
import { TsConfig } from './tsconfig'

export interface SyncPlan {
  changes: FileChange[]
  /** The files that are wrong. A change to any other file only tidies or upgrades it. */
  stale: string[]
  /** Where the editor would still differ from the bundler, which only the user can fix. */
  disagreements: string[]
  hasMisleadingMap: boolean
}

/**
 * Plans the changes that bring the editor files in line with the table. Without `create`, a
 * project with no config gets none. The change to a config includes its text in `planned`.
 */
export function planSync(
  table: AliasTable,
  { create, planned }: { create: boolean; planned?: PlannedTexts },
): SyncPlan {
  const { projectDir, leftoverOptionsWarning } = table.settings
  if (leftoverOptionsWarning) throw new AutoAliasError(leftoverOptionsWarning)
  const existing = readAllConfigs(table.settings, planned)
  const all = existing.length === 0 && create ? [newJsConfig(table)] : existing
  if (all.length === 0 || !isFolder(table.rootDir))
    return { changes: [], stale: [], disagreements: [], hasMisleadingMap: false }

  const record = readRecord(table, all)
  const { generated, moved, stored } = record
  const configs = chooseConfigs(
    all,
    table.rootDir,
    stored?.ownerships.map(({ config }) => config) ?? [],
  )
  const paths = configs.map(
    (config, index) =>
      new CompilerPaths(config, table, ownershipOf(record, config, index === 0, projectDir)),
  )
  const declarations = declareComponents(table, (paths[0] as CompilerPaths).entries(), configs)
  for (const { needs } of declarations) if (needs) for (const one of paths) one.require(...needs)

  const ownerships = paths.map(one => one.ownership())
  const current = generated.exists && !hasConflictMarks(generated.text) ? stored : undefined
  const isCurrent = current?.format === FORMAT && hasSameContent(current, ownerships, declarations)
  const isTidy = isCurrent && current.declarations.length === declarations.length
  const eol = eolOf(generated.exists ? generated.text : (configs[0]?.text ?? ''))
  const text = isTidy
    ? generated.text
    : withEol(printGeneratedFile(table.settings, ownerships, declarations), eol)
  const map = planSourceMap(
    table,
    generated,
    text,
    new Map(declarations.map(({ name, file }) => [name, file])),
  )

  // The record of our keys is written first, so that a concurrent sync never takes them for the
  // user's.
  const changes = [
    ...generated.changeTo(text),
    ...map.changes,
    ...paths.flatMap(one => one.plan()),
    ...removalOf(moved),
  ]
  const stale = isCurrent ? [] : [generated.path]
  stale.push(
    ...paths.filter(one => one.staleKeys().length > 0).map(({ config }) => config.file.path),
  )
  const isCurrentFormat1 = current?.format === 1 && holdsAsFormat1(current, paths, declarations)

  const disagreements = paths.flatMap(({ theirs, config }) =>
    findDisagreements(table, theirs, config.name),
  )
  if (declarations.length > 0 && !all.some(config => coverageOf(config).includes(generated.path))) {
    disagreements.push(
      `${configs[0]?.name} leaves out ${relativePath(projectDir, generated.path)}, ` +
        'so component aliases have no types. Add that file to its "include".',
    )
  }
  return {
    changes,
    stale: isCurrentFormat1 ? [] : stale,
    disagreements,
    hasMisleadingMap: map.misleads,
  }
}

function removalOf(moved: TextFile | undefined): FileChange[] {
  const files = moved ? [moved, readTextFile(`${moved.path}.map`)] : []
  return files.filter(({ exists }) => exists).map(({ path, bytes }) => ({ path, before: bytes }))
}

/**
 * A jsconfig.json for a project that has no config. It also maps `@/`, to wherever the bundler
 * points that.
 */
function newJsConfig(table: AliasTable): TsConfig {
  const { projectDir } = table.settings
  const at = atFolderOf(table) ?? path.join(projectDir, 'src')
  // Only this "module" gives Node's lookup in TypeScript 4.1 to 6: version 6 deprecates
  // "moduleResolution": "node" and "baseUrl", and 4 knows no successor.
  const text = `{
  "compilerOptions": {
    "target": "esnext",
    "module": "commonjs",
    "jsx": "preserve",
    "paths": {
      "@/*": [${JSON.stringify(relativeRequest(projectDir, path.join(at, '*')))}]
    }
  },
  "exclude": ["node_modules", "dist"]
}
`
  const file = readTextFile(path.join(projectDir, 'jsconfig.json'))
  return new TsConfig(file, table.settings, new Map([[file.path, text]]))
}
