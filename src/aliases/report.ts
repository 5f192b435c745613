import path from 'node:path'
import { compareText, relativePath } from '../base/paths'
import type { Alias, AliasTable } from './alias'

/**
 * The table as `alias list --json` prints it: sorted by name, with paths relative to the project
 * and `/`.
 */
export interface AliasReport {
  aliases: { name: string; kind: Alias['kind']; path: string }[]
  skipped: { name: string; paths: string[]; reason: string }[]
}

export function reportTable(table: AliasTable): AliasReport {
  const nameOf = (target: string): string =>
    path.isAbsolute(target) ? relativePath(table.settings.projectDir, target) : target
  const byName = (a: { name: string }, b: { name: string }): number => compareText(a.name, b.name)
  const components = table.components()
  return {
    aliases: [...table.custom, ...table.folders.aliases.values(), ...components.aliases.values()]
      .map(({ name, kind, path: target }) => ({ name, kind, path: nameOf(target) }))
      .sort(byName),
    skipped: [...table.folders.skipped, ...components.skipped]
      .map(({ name, paths, reason }) => ({ name, paths: paths.map(nameOf), reason }))
      .sort(byName),
  }
}
