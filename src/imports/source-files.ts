import path from 'node:path'
import type { AliasTable } from '../aliases/types'
import { AutoAliasError } from '../base/errors'
import { LIMITS } from '../base/limits'
import { listFiles } from '../base/list-files'
import { entriesOf, isFile, isFolder } from '../base/paths'
import { GENERATED_FILE } from '../sync/generated-file'
import { SOURCE_EXTENSIONS } from './find/in-file'

/** The files under the given paths, or else under the root and the project's test folder. */
export function findSourceFiles(table: AliasTable, given: string[]): string[] {
  const { projectDir } = table.settings
  const files = (
    given.length > 0 ? given.map(place => locate(place, projectDir)) : defaultPlaces(table)
  ).flatMap(filesAt)
  if (files.length > LIMITS.scannedEntries)
    throw new AutoAliasError(
      `There are more than ${LIMITS.scannedEntries} source files. Name the folders to work on, a few at a time.`,
    )
  return [...new Set(files)].filter(file => path.basename(file) !== GENERATED_FILE).sort()
}

function defaultPlaces({ rootDir, settings }: AliasTable): string[] {
  const testFolders = ['tests', 'test'].map(name => path.join(settings.projectDir, name))
  // End-to-end runners load their files without webpack or Jest.
  const tests = testFolders.flatMap(folder =>
    entriesOf(folder)
      .filter(({ name }) => name !== 'e2e')
      .map(({ name }) => path.join(folder, name)),
  )
  return [rootDir, ...tests.filter(place => isFolder(place) || isSource(place))]
}

function locate(place: string, projectDir: string): string {
  const absolute = path.resolve(projectDir, place)
  if (isFolder(absolute) || (isFile(absolute) && isSource(absolute))) return absolute
  throw new AutoAliasError(
    `${place} is ${isFile(absolute) ? 'no script, style or .vue file' : 'not found'}. Name files or folders, relative to the project.`,
  )
}

function isSource(file: string): boolean {
  return SOURCE_EXTENSIONS.includes(path.extname(file).slice(1))
}

function filesAt(place: string): string[] {
  return isFile(place)
    ? [place]
    : listFiles(place, SOURCE_EXTENSIONS).map(file => path.join(place, file))
}
