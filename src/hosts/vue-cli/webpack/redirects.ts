import { isRecord } from '../../../base/records'
import type { Redirects } from '../../../base/redirects'
import { isConditionKey } from './rules'
import { aliasEntriesOf } from './settings'
import type { WebpackConfig } from './webpack-api'

// The `resolve` options as they will be once a plan has updated the config's paths. After the
// write, the config is loaded again to confirm this.

export function resolveOptionsOn(
  redirects: Redirects,
  config: WebpackConfig,
): WebpackConfig['resolve'] {
  if (redirects.isEmpty) return config.resolve
  const alias = aliasEntriesOf(config).map(([key, target]) => [key, redirectAll(redirects, target)])
  const modules = config.resolve?.modules?.map(folder => redirects.inBuild(folder))
  return { ...config.resolve, alias: Object.fromEntries(alias), ...(modules && { modules }) }
}

/**
 * Redirects only the conditions of the rules, so that two files which are loaded alike still
 * compare as equal.
 */
export function withRulesOn(redirects: Redirects, config: WebpackConfig): WebpackConfig {
  const redirectRule = (rule: unknown): unknown => {
    if (Array.isArray(rule)) return rule.map(redirectRule)
    if (!isRecord(rule)) return rule
    const entries = Object.entries(rule).map(([key, value]) => {
      if (key === 'oneOf' || key === 'rules') return [key, redirectRule(value)]
      return [key, isConditionKey(key) ? redirectAll(redirects, value) : value]
    })
    return Object.fromEntries(entries)
  }
  return { ...config, module: { ...config.module, rules: config.module?.rules?.map(redirectRule) } }
}

function redirectAll(redirects: Redirects, value: unknown): unknown {
  if (typeof value === 'string') return redirects.inBuild(value)
  if (Array.isArray(value)) return value.map(item => redirectAll(redirects, item))
  if (!isRecord(value) || Object.prototype.toString.call(value) !== '[object Object]') return value
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, redirectAll(redirects, inner)]),
  )
}
