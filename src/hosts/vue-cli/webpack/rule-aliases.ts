import type { ProjectAlias } from '../../../aliases/alias'
import { isRecord, valueAt } from '../../../base/records'
import { Redirects } from '../../../base/redirects'
import type { Redirect } from '../../../base/redirects'
import { remember } from '../../../base/remember'
import { createCompiler } from './project-webpack'
import { withRulesOn } from './redirects'
import { isConditionKey, rulesOf } from './rules'
import type { WebpackConfig } from './webpack-api'

/** The rules that have a `resolve.alias` of their own, without their loaders. */
export function rulesWithAliases(config: WebpackConfig): unknown[] {
  const withoutLoaders = (rule: unknown): unknown => {
    if (Array.isArray(rule)) return rule.map(withoutLoaders)
    const entries = Object.entries(rule ?? {}).flatMap(([key, value]) => {
      if (key === 'oneOf' || key === 'rules') return [[key, withoutLoaders(value)]]
      return isConditionKey(key) || key === 'resolve' ? [[key, value]] : []
    })
    return Object.fromEntries(entries)
  }
  return (config.module?.rules ?? [])
    .filter(rule =>
      rulesOf({ module: { rules: [rule] } }).some(one => valueAt(one, ['resolve', 'alias'])),
    )
    .map(withoutLoaders)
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
  return remember((importer: string) => {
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
