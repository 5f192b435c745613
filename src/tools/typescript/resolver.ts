import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { findFile } from '../../base/find-file'
import { readValidConfigs } from '../../editor-files/find-config'
import { effectiveEntries, targetsOf } from '../../editor-files/path-entries'
import type { Build } from '../../project/build'
import { addressOf } from '../../project/lookup/address'
import type { ResolveFunction, Resolver } from '../../project/lookup/resolver'

const EXTENSIONS = ['.ts', '.tsx', '.d.ts', '.js']

/**
 * Resolves what TypeScript finds and the bundler does not: declarations, `./a.js` for a.ts, and its
 * own `paths`.
 */
export function typeScriptResolver(build: Build): Resolver {
  const configs = readValidConfigs(build.table.settings.projectDir).filter(
    config => !config.isJsConfig,
  )
  const lookUps = configs.map(config => ({
    paths: effectiveEntries(config),
    baseUrl: config.baseUrl,
  }))
  const pathsOf = (request: string): string[] =>
    lookUps.flatMap(({ paths, baseUrl }) => [
      ...targetsOf(paths, request),
      ...(baseUrl ? [path.join(baseUrl, request)] : []),
    ])

  const forTable = (table: AliasTable): ResolveFunction => {
    const bundler = build.bundler.createResolver(table)
    return async (kind, importer, { resource }) => {
      if (kind !== 'module') return undefined
      const folder = path.dirname(importer)
      const stem = resource.replace(/\.jsx?$/, '')
      // Our own stale `paths` entries must not hide that an alias is gone.
      const hasOwnWay = addressOf(table, resource, importer).form === 'bare'
      const file =
        (await bundler.lookUp('types', folder, resource)) ??
        (stem === resource ? undefined : await bundler.lookUp('source', folder, stem)) ??
        (hasOwnWay ? pathsOf(resource) : [])
          .map(fsPath => findFile(table.disk.redirects.inTools(fsPath), EXTENSIONS, table.disk))
          .find(Boolean)
      return file === undefined ? undefined : { file }
    }
  }
  return { role: 'types', name: 'TypeScript', forTable }
}
