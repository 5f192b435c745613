import { stringsIn, valueAt } from '../../base/records'
import type { AutoLoad } from '../../project/build'

/** A plugin that loads from some folder even when it is told of none. */
export interface KnownPlugin {
  /** Both its package and its name in the config's list match. */
  name: RegExp
  kind: AutoLoad['kind']
  /** The options that name its folders. The first that is set counts. */
  keys: string[]
  usualFolder?: string
  /** The files that it takes from a folder. */
  globOf(options: unknown): string
}

const extensionsOf = (options: unknown, usual: string[]): string => {
  const given = stringsIn(valueAt(options, ['extensions'])).map(name => name.replace(/^\./, ''))
  return `*.@(${(given.length > 0 ? given : usual).join('|')})`
}
const SCRIPTS = '*.@(js|jsx|mjs|cjs|ts|tsx|mts|cts)'

export const KNOWN_PLUGINS: KnownPlugin[] = [
  {
    name: /^(unplugin-vue|vite-plugin)-components$/,
    kind: 'components',
    keys: ['globs', 'dirs'],
    usualFolder: 'src/components',
    globOf: options =>
      (valueAt(options, ['deep']) === false ? '' : '**/') + extensionsOf(options, ['vue']),
  },
  { name: /^unplugin-auto-import$/, kind: 'functions', keys: ['dirs'], globOf: () => SCRIPTS },
  {
    name: /^(vite-plugin-pages|unplugin-vue-router|vue-router)$/,
    kind: 'routes',
    keys: ['routesFolder', 'dirs', 'pagesDir'],
    usualFolder: 'src/pages',
    globOf: options => `**/${extensionsOf(options, ['vue', 'ts', 'js'])}`,
  },
  {
    name: /^vite-plugin-vue-(meta-)?layouts(-next)?$/,
    kind: 'files',
    keys: ['layoutsDirs', 'layoutsDir', 'target'],
    usualFolder: 'src/layouts',
    globOf: options => `**/${extensionsOf(options, ['vue'])}`,
  },
]
