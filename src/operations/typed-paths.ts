import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { explainFailure } from '../aliases/explain'
import { isComponentRequest } from '../aliases/match'
import { AutoAliasError } from '../base/errors'
import { withAccentsOnDisk, withNameOnDisk } from '../base/letter-case'
import { Listings } from '../base/listings'
import { isFile, isFolder, isRelativeRequest, toPosix } from '../base/paths'
import { addressOf } from '../project/lookup/address'
import { isSource } from '../syntax/find/in-file'

/** The absolute paths of the files and folders that the user named. */
export function locateScope(given: string[], projectDir: string): string[] {
  return given.map(fsPath => {
    const absolute = withNameOnDisk(projectDir, path.resolve(projectDir, fsPath))
    if (isFolder(absolute) || (isFile(absolute) && isSource(absolute))) return absolute
    const problem = isFile(absolute) ? 'no script, style or .vue file' : 'not found'
    throw new AutoAliasError(
      `${fsPath} is ${problem}. Name files or folders, relative to the project.`,
    )
  })
}

/**
 * The absolute path for a typed path or alias: as typed if that exists, else with an extension. The
 * result need not exist.
 */
export function locateTypedPath(
  table: AliasTable,
  typed: string,
  listings = new Listings(),
): string {
  const { projectDir, extensions } = table.settings
  const onDisk = (fsPath: string): string => withAccentsOnDisk(projectDir, fsPath, listings)
  const asPath = onDisk(path.resolve(projectDir, typed))
  if (fs.existsSync(asPath)) return asPath
  const { fsPath } = addressOf(table, toPosix(typed), path.join(projectDir, 'package.json'))
  if (!fsPath && isComponentRequest(table, typed)) {
    throw new AutoAliasError(`Cannot resolve '${typed}'. ${explainFailure(table, typed)}`)
  }
  if (!fsPath || !path.isAbsolute(fsPath) || isRelativeRequest(toPosix(typed))) return asPath
  const candidates = ['', ...extensions].map(extension => onDisk(fsPath + extension))
  return candidates.find(file => fs.existsSync(file)) ?? onDisk(fsPath)
}
