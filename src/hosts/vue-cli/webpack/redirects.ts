import type { Disk } from '../../../base/disk'
import { isRecord } from '../../../base/records'
import { isConditionKey } from './rules'
import { aliasEntriesOf } from './settings'
import type { WebpackConfig } from './webpack-api'

// The config as it will be once a plan has mended its paths. Whoever writes the plan loads the
// config again, to see that it is so.

export function resolveOptionsOn(disk: Disk, config: WebpackConfig): WebpackConfig['resolve'] {
  if (!disk.plan.redirects?.length) return config.resolve
  const alias = aliasEntriesOf(config).map(([key, target]) => [key, redirectAll(disk, target)])
  const modules = config.resolve?.modules?.map(folder => disk.redirectedInBuild(folder))
  return { ...config.resolve, alias: Object.fromEntries(alias), ...(modules && { modules }) }
}

/** Only the conditions change, so that two files which are loaded alike still compare as equal. */
export function withRulesOn(disk: Disk, config: WebpackConfig): WebpackConfig {
  const redirectRule = (rule: unknown): unknown => {
    if (Array.isArray(rule)) return rule.map(redirectRule)
    if (!isRecord(rule)) return rule
    const entries = Object.entries(rule).map(([key, value]) => {
      if (key === 'oneOf' || key === 'rules') return [key, redirectRule(value)]
      return [key, isConditionKey(key) ? redirectAll(disk, value) : value]
    })
    return Object.fromEntries(entries)
  }
  return { ...config, module: { ...config.module, rules: config.module?.rules?.map(redirectRule) } }
}

function redirectAll(disk: Disk, value: unknown): unknown {
  if (typeof value === 'string') return disk.redirectedInBuild(value)
  if (Array.isArray(value)) return value.map(item => redirectAll(disk, item))
  if (!isRecord(value) || Object.prototype.toString.call(value) !== '[object Object]') return value
  return Object.fromEntries(
    Object.entries(value).map(([key, inner]) => [key, redirectAll(disk, inner)]),
  )
}
