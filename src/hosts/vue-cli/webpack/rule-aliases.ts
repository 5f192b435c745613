import path from 'node:path'
import { types } from 'node:util'
import type { ProjectAlias } from '../../../aliases/alias'
import { listFiles } from '../../../base/list-files'
import { memoize, once } from '../../../base/memoize'
import { isRecord, valueAt } from '../../../base/records'
import { Redirects, type Redirect } from '../../../base/redirects'
import { findWorkspace } from '../../../base/workspace'
import { createCompiler } from './project-webpack'
import { withRulesOn } from './redirects'
import { isConditionKey, rulesOf } from './rules'
import type { WebpackConfig } from './webpack-api'

/** The rules that have their own `resolve.alias`, without their loaders. */
function rulesWithAliases(config: WebpackConfig): unknown[] {
  const withoutLoaders = (rule: unknown): unknown => {
    if (Array.isArray(rule)) return rule.map(withoutLoaders)
    const entries = Object.entries(rule ?? {}).flatMap(([key, value]) => {
      if (key === 'oneOf' || key === 'rules') return [[key, withoutLoaders(value)]]
      if (key === 'resolve') return [[key, { alias: valueAt(value, ['alias']) }]]
      return isConditionKey(key) ? [[key, value]] : []
    })
    return Object.fromEntries(entries)
  }
  return (config.module?.rules ?? [])
    .filter(rule =>
      rulesOf({ module: { rules: [rule] } }).some(one => valueAt(one, ['resolve', 'alias'])),
    )
    .map(withoutLoaders)
}

/**
 * The alias rules as data for another process. A function condition becomes the list of folders in
 * which it matches some source of the workspace.
 */
export function portableAliasRules(projectDir: string, config: WebpackConfig): unknown[] {
  const sources = once(() => {
    const top = findWorkspace(projectDir)?.top ?? projectDir
    return listFiles(top, ['vue', 'js', 'jsx', 'ts', 'tsx'], ['**/dist']).map(name =>
      path.join(top, name),
    )
  })
  const asData = (value: unknown): unknown => {
    if (typeof value === 'function')
      return [
        ...new Set(
          sources()
            .filter(file => value(file))
            .map(file => path.dirname(file) + path.sep),
        ),
      ]
    if (Array.isArray(value)) return value.map(asData)
    if (!isRecord(value) || types.isRegExp(value)) return value
    return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, asData(inner)]))
  }
  return rulesWithAliases(config).map(asData)
}

/** Asks webpack's own rule set which of those aliases a file gets. */
export function ruleAliasesOn(
  projectDir: string,
  config: WebpackConfig,
  planned: Redirect[],
): (importer: string) => ProjectAlias[] {
  const rules = rulesWithAliases(config)
  if (rules.length === 0) return () => []
  const redirects = new Redirects(planned)
  const bare = withRulesOn(redirects, { context: projectDir, mode: config.mode, module: { rules } })
  const { ruleSet } = createCompiler(projectDir, bare).createNormalModuleFactory()
  return memoize((importer: string) => {
    const data = {
      resource: importer,
      realResource: importer,
      resourceQuery: '',
      issuer: '',
      dependency: 'esm',
    }
    const aliases = ruleSet
      .exec(data)
      .map(({ type, value }) => type === 'resolve' && valueAt(value, ['alias']))
      .filter(isRecord)
    // A later rule wins.
    return Object.entries(Object.assign({}, ...aliases)).flatMap(([key, target]) =>
      typeof target === 'string' ? { key, target: redirects.inBuild(target) } : [],
    )
  })
}
