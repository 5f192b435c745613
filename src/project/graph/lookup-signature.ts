import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { fingerprintOf } from '../../base/cache/fingerprints'
import { AutoAliasError, unlessThrown } from '../../base/errors'
import { hashOf } from '../../base/hash'
import { ancestorsOf, isFile } from '../../base/paths'
import { isTsConfig, TsConfig } from '../../editor-files/tsconfig'

interface ListedFiles {
  table: AliasTable
  all: string[]
  folders: string[]
  links: string[]
  isUnderRoot(file: string): boolean
}

/**
 * A hash of all that a resolver in native code may go by, where the cache cannot see it read: the
 * file names, the links' targets, and the JSON configs with those that they extend.
 */
export function lookupSignatureOf(files: ListedFiles): string {
  const { all, folders, links, table } = files
  const steers = (file: string): boolean =>
    file.endsWith('.json') &&
    (!files.isUnderRoot(file) || isTsConfig(file) || path.basename(file) === 'package.json')
  const contents = all.filter(steers).map(file => fingerprintOf(file, 'read'))
  const targets = links.flatMap(link => [
    fingerprintOf(link, 'probed'),
    fingerprintOf(link, 'listed'),
  ])

  const nearest = ancestorsOf(table.settings.projectDir)
    .map(folder => path.join(folder, 'tsconfig.json'))
    .find(isFile)
  const configs = new Set([...all.filter(isTsConfig), ...(nearest ? [nearest] : [])])
  const inherited = [...configs].flatMap(
    file => unlessThrown(AutoAliasError, () => textsOf(TsConfig.read(file, table.settings))) ?? [],
  )
  return hashOf([...all, ...folders, ...links, ...targets, ...contents, ...inherited].join('\0'))
}

function textsOf({ file, text, bases }: TsConfig): string[] {
  return [file.path, text, ...bases.flatMap(textsOf)]
}
