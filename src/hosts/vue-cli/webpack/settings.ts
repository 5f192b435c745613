import path from 'node:path'
import type { ProjectAlias, Settings } from '../../../aliases/alias'
import type { ResolvedOptions } from '../../../options/options'
import type { WebpackConfig } from './webpack-api'

const DEFAULT_EXTENSIONS = ['.tsx', '.ts', '.mjs', '.js', '.jsx', '.vue', '.json']

/** From a webpack config that holds none of our aliases. */
export function readSettings(
  projectDir: string,
  options: ResolvedOptions,
  { resolve = {} }: WebpackConfig,
): Settings {
  return {
    projectDir,
    options,
    projectAliases: aliasEntriesOf({ resolve }).map(toProjectAlias),
    moduleDirs: (resolve.modules ?? []).map(folder => path.resolve(projectDir, folder)),
    extensions:
      resolve.extensions?.filter(extension => extension.startsWith('.') && extension !== '...') ??
      DEFAULT_EXTENSIONS,
  }
}

/** `resolve.alias` may also be an array. */
export function aliasEntriesOf({
  resolve: { alias = {} } = {},
}: WebpackConfig): [string, unknown][] {
  return Array.isArray(alias)
    ? alias.map(item => [item.onlyModule ? `${item.name}$` : item.name, item.alias])
    : Object.entries(alias)
}

function toProjectAlias([key, target]: [string, unknown]): ProjectAlias {
  // webpack 5 also takes `'@lib/*': 'lib/*'`.
  const withoutWildcard = (text: string): string => text.replace(/[\\/]\*$/, '')
  return {
    key: withoutWildcard(key),
    target: typeof target === 'string' ? withoutWildcard(target) : undefined,
  }
}
