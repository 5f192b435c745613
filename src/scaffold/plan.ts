import type { AliasTable } from '../aliases/alias'
import { buildTable } from '../aliases/table'
import { Disk } from '../base/disk'
import { AutoAliasError } from '../base/errors'
import { isFolder, relativePath, statOf } from '../base/paths'
import { readBytes, type FileChange } from '../base/text-file'
import type { Host } from '../project/host'
import { jestResolverOf } from '../tools/jest/config'
import { adviseOn, runnerOf } from './advice'
import type { ScaffoldChoices } from './choices'
import type { Conventions } from './conventions'
import { locateFiles, type Locations } from './locations'
import { Renderer } from './render'
import { requestFor } from './requests'
import { inferSpecHabit, refuseUncheckableSpec } from './specs'
import { templateVariables } from './variables'

export interface ScaffoldPlan {
  changes: FileChange[]
  warnings: string[]
  locations: Locations
  /** The table as it will be once the files are written. */
  table: AliasTable
}

export async function planScaffold(
  chosen: ScaffoldChoices,
  conventions: Conventions,
  current: AliasTable,
  host: Host,
): Promise<ScaffoldPlan> {
  const { projectDir, options } = current.settings
  const specHabit = chosen.test ? await inferSpecHabit(current, conventions, host) : undefined
  const locations = locateFiles(chosen, conventions, projectDir, specHabit)
  if (locations.spec) refuseUncheckableSpec(locations.spec, conventions, current)
  const files = Object.values(locations).filter(Boolean)
  const table = buildTable(current.settings, new Disk({ created: files }))
  const overridden = findConflicts(files, locations.component, table).map(
    ({ refusal, warning }) => {
      if (!chosen.force) throw new AutoAliasError(refusal)
      return warning
    },
  )

  const renderer = new Renderer(projectDir, conventions, options.scaffold.templates)
  const variables = templateVariables(chosen, locations, conventions, table)
  const extension = chosen.type === 'sfc' ? 'vue' : chosen.type
  const write = (
    file: string | undefined,
    templates: string[],
    more: (file: string) => object = () => ({}),
  ): FileChange[] =>
    file
      ? [
          {
            path: file,
            before: readBytes(file),
            after: Buffer.from(renderer.render(templates, { ...variables, ...more(file) })),
          },
        ]
      : []
  // Mocha runs through webpack. Any other runner knows the aliases only if it is configured to.
  const specKnowsAliases = (): boolean =>
    runnerOf(conventions) === 'mocha' || jestResolverOf(projectDir, host.packageName) === 'ours'
  return {
    changes: [
      ...write(
        locations.component,
        [`${chosen.kind}.${extension}.ejs`, `component.${extension}.ejs`],
        () => ({
          styles: chosen.style === 'none' ? '' : renderer.renderRaw(['style.ejs'], variables).text,
        }),
      ),
      ...write(locations.style, ['style.ejs']),
      ...write(locations.spec, ['spec.ejs'], spec => ({
        request: requestFor(
          table,
          locations.component,
          spec,
          specKnowsAliases() ? 'alias' : 'relative',
        ),
      })),
      ...write(locations.entry, ['entry.ejs'], entry => ({
        request: requestFor(table, locations.component, entry, 'relative'),
      })),
    ],
    warnings: [...overridden, ...adviseOn(chosen, conventions, host)],
    locations,
    table,
  }
}

/** The conflicts that only `--force` lets through. */
function findConflicts(
  files: string[],
  component: string,
  table: AliasTable,
): { refusal: string; warning: string }[] {
  const nameOf = (file: string): string => relativePath(table.settings.projectDir, file)
  const folder = files.find(isFolder)
  if (folder) throw new AutoAliasError(`${nameOf(folder)} is a folder. Choose another name.`)
  const existing = files
    .filter(file => statOf(file))
    .map(file => ({
      refusal: `${nameOf(file)} exists already. Choose another name, or replace it with --force.`,
      warning: `--force replaces ${nameOf(file)}.`,
    }))
  const clashes = table
    .components()
    .skipped.filter(({ paths }) => paths.length > 1 && paths.includes(component))
    .map(({ name, paths }) => {
      const others = paths
        .filter(file => file !== component)
        .map(nameOf)
        .join(' and ')
      return {
        refusal: `${name} would be ambiguous, because ${others} has that name. Choose another name, or pass --force.`,
        warning: `${name} is now ambiguous with ${others}, and imports of it will fail.`,
      }
    })
  return [...existing, ...clashes]
}
