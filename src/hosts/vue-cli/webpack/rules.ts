import path from 'node:path'
import { inspect } from 'node:util'
import { packageNameOf } from '../../../base/manifest'
import { toPosix } from '../../../base/paths'
import { isRecord, lastOf, stringsIn, valueAt } from '../../../base/records'
import type { WebpackConfig } from './webpack-api'

export interface LoaderUse {
  /** The loader as the config gives it: a package, or a path. */
  loader: string
  options: unknown
}

/** The keys of a rule that say what it does. The other keys are its conditions. */
const EFFECTS = new Set([
  'use',
  'loader',
  'loaders',
  'options',
  'query',
  'type',
  'generator',
  'parser',
  'sideEffects',
  'resolve',
  'oneOf',
  'rules',
])

export const isConditionKey = (key: string): boolean => !EFFECTS.has(key)

/** Every rule of the config, including nested ones. */
export function rulesOf(config: WebpackConfig): Record<string, unknown>[] {
  const flatten = (rules: unknown): Record<string, unknown>[] =>
    [rules]
      .flat()
      .filter(isRecord)
      .flatMap(rule => [rule, ...flatten(rule.oneOf), ...flatten(rule.rules)])
  return flatten(config.module?.rules)
}

export function usesOf(rule: Record<string, unknown>): LoaderUse[] {
  return [rule, rule.use, rule.loaders].flat().flatMap(use => {
    const loader = typeof use === 'string' ? use : valueAt(use, ['loader'])
    return typeof loader === 'string' ? { loader, options: valueAt(use, ['options']) } : []
  })
}

/** Gives `sass-loader` for that name, or for a path into that package. */
export function nameOfLoader(loader: string): string {
  const inPackage = lastOf(toPosix(loader).split('/node_modules/')) ?? loader
  return path.isAbsolute(inPackage)
    ? path.basename(inPackage)
    : packageNameOf(inPackage.replace(/\?.*/, ''))
}

function conditionsIn(config: WebpackConfig): [key: string, value: unknown][][] {
  return rulesOf(config).map(rule => Object.entries(rule).filter(([key]) => isConditionKey(key)))
}

/** Equal for two configs whose rules have the same conditions, whatever their loaders are. */
export function conditionsOf(config: WebpackConfig): string {
  return inspect(conditionsIn(config), { depth: 8, maxArrayLength: null })
}

/** The files and folders that a rule includes or excludes. */
export function pathsInRulesOf(config: WebpackConfig): string[] {
  return [...new Set(stringsIn(conditionsIn(config)).filter(text => path.isAbsolute(text)))]
}
