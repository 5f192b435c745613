import { createRequire } from 'node:module'
import path from 'node:path'
import type { AliasTable, Settings } from '../../aliases/alias'
import { isInside } from '../../base/paths'
import { isRecord, stringsIn, valueAt } from '../../base/records'
import type { Build } from '../../project/build'
import type { BlockedEffects } from '../guard/blocked-effects'
import { pathsInOptionsOf } from './webpack/option-paths'
import { conditionsOf, pathsInRulesOf } from './webpack/rules'
import { aliasEntriesOf } from './webpack/settings'
import { styleRulesOf } from './webpack/style-rules'
import type { WebpackConfig } from './webpack/webpack-api'

/** What a config says in one mode, as plain data that can leave the process which loaded it. */
export interface BuildFacts extends Pick<Build, 'paths' | 'styles'> {
  settings: Settings
  /** The `resolve` options without our folder aliases, which the resolve plugin answers. */
  resolve: Omit<NonNullable<WebpackConfig['resolve']>, 'plugins'>
  textMatchers: (string | RegExp)[]
  ruleConditions: string
  blocked: BlockedEffects
}

export function factsOf(
  table: AliasTable,
  config: WebpackConfig,
  blocked: BlockedEffects,
): BuildFacts {
  const { projectDir } = table.settings
  const { extensions, modules, mainFields, conditionNames } = config.resolve ?? {}
  const alias = aliasEntriesOf(config).filter(
    ([name, target]) => table.folders.aliases.get(name)?.path !== target,
  )
  return {
    settings: table.settings,
    resolve: {
      alias: Object.fromEntries(alias),
      extensions,
      modules,
      ...(mainFields && { mainFields }),
      ...(conditionNames && { conditionNames }),
    },
    paths: {
      entries: stringsIn(config.entry),
      outputDir: config.output?.path,
      publicDir: path.join(projectDir, 'public'),
      inOptions: pathsInOptionsOf(projectDir, config),
      inRules: pathsInRulesOf(config),
      configScripts: Object.keys(createRequire(__filename).cache).filter(
        file => !file.includes('node_modules', projectDir.length) && isInside(projectDir, file),
      ),
    },
    styles: styleRulesOf(projectDir, config),
    textMatchers: textMatchersOf(config),
    ruleConditions: conditionsOf(config),
    blocked,
  }
}

/**
 * The patterns of `externals` and of the plugins that replace or ignore modules. Functions are left
 * out, since calling one is not safe.
 */
function textMatchersOf({ externals, plugins = [] }: WebpackConfig): (string | RegExp)[] {
  const ofPlugins = plugins.flatMap(plugin => [
    valueAt(plugin, ['resourceRegExp']),
    valueAt(plugin, ['options', 'resourceRegExp']),
  ])
  return [externals, ofPlugins].flat(Infinity).flatMap<string | RegExp>(matcher => {
    if (typeof matcher === 'string' || matcher instanceof RegExp) return matcher
    return isRecord(matcher) ? Object.keys(matcher) : []
  })
}

export function assetUrlOptionsOf(config: WebpackConfig): Build['assetUrlOptions'] {
  const loaders = (config.module?.rules ?? []).flatMap(rule => valueAt(rule, ['use']) ?? [])
  return loaders.map(loader => valueAt(loader, ['options', 'transformAssetUrls'])).find(isRecord)
}
