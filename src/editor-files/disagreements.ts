import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { matchRequest } from '../aliases/match'
import { bundlerName, programCommand } from '../base/command-names'
import { findFile } from '../base/find-file'
import { isFolder, relativePath } from '../base/paths'
import type { PathEntries } from './path-entries'

/**
 * A message for each of the user's own entries that resolves one of our aliases differently from
 * the bundler.
 */
export function findDisagreements(
  table: AliasTable,
  theirs: PathEntries,
  configName: string,
): string[] {
  const { projectDir, extensions } = table.settings
  const fileOf = (target: string): string => findFile(target, extensions) ?? target
  return [...theirs].flatMap(([key, targets]) => {
    // TypeScript takes the first target that exists.
    const exists = (fsPath: string): boolean =>
      Boolean(findFile(fsPath, extensions)) || isFolder(fsPath.replace(/\*$/, ''))
    const target = targets.find(exists) ?? targets[0] ?? ''
    const expected = matchRequest(table, key)?.target
    if (!expected || !path.isAbsolute(expected) || fileOf(expected) === fileOf(target)) return []
    const nameOf = (file: string): string => relativePath(projectDir, file)
    return [
      `${configName} sends "${key}" to ${nameOf(target)}, but ${bundlerName(table.settings)} sends it to ${nameOf(expected)}. ` +
        `Remove that entry and run "${programCommand('sync')}", or give ${bundlerName(table.settings)} the same target in the "alias" option.`,
    ]
  })
}
