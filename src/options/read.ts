import path from 'node:path'
import { inspect } from 'node:util'
import { AutoAliasError } from '../base/errors'
import { warnOnce } from '../base/log'
import { readManifest } from '../base/manifest'
import { hasKey, isRecord } from '../base/records'
import { didYouMean, nearestNames } from '../base/wording'
import { NO_ALIASES, type Options, type ResolvedOptions } from './options'
import { OPTION_RULES, SCAFFOLD_RULES, type OptionRule } from './rules'

export const OPTIONS_PATH = ['pluginOptions', 'autoAlias']
const LEGACY_KEY = 'vue-cli-plugin-auto-alias'
const LEGACY_RULES = {
  rootDirName: OPTION_RULES.root,
  case: OPTION_RULES.case,
  alias: OPTION_RULES.alias,
}

const DEFAULTS: Required<Options> = {
  root: 'src',
  prefix: '@',
  case: 'preserve',
  ignore: [],
  components: ['components'],
  alias: {},
  keep: [],
  sync: true,
  scaffold: {},
}

/**
 * Validates our part of Vue CLI's `pluginOptions`, and merges it over the options in package.json.
 */
export function resolveOptions(pluginOptions: unknown, projectDir?: string): ResolvedOptions {
  const manifest = projectDir ? readManifest(projectDir) : {}
  const all = isRecord(pluginOptions) ? pluginOptions : {}
  const legacy = Boolean(all[LEGACY_KEY])
  return overrideOptions(
    { ...DEFAULTS, rootIsExplicit: false, legacy },
    {
      ...checkOptions(manifest.autoAlias ?? {}, "package.json's autoAlias"),
      ...(legacy ? readLegacyOptions(all[LEGACY_KEY]) : {}),
      ...checkOptions(all.autoAlias ?? {}, 'pluginOptions.autoAlias'),
    },
  )
}

/**
 * The options of a package whose config lacks the plugin. `usualRoot` applies unless package.json
 * names a root.
 */
export function optionsWithoutPlugin(projectDir: string, usualRoot: string): ResolvedOptions {
  const options = resolveOptions({ autoAlias: NO_ALIASES }, projectDir)
  return options.rootIsExplicit ? options : { ...options, root: usualRoot }
}

export function overrideOptions(base: ResolvedOptions, checked: Options): ResolvedOptions {
  const options = { ...base, ...checked }
  return {
    ...options,
    components: [...new Set(options.components.map(normalizeFolder))],
    rootIsExplicit: base.rootIsExplicit || checked.root !== undefined,
  }
}

/** The known keys of `value` that are set. Throws on a wrong value and warns of an unknown key. */
export function checkOptions(value: unknown, label: string): Options {
  const options = checkKeys(value, OPTION_RULES, label)
  if (options.scaffold)
    options.scaffold = checkKeys(options.scaffold, SCAFFOLD_RULES, `${label}.scaffold`)
  return options
}

function checkKeys(
  value: unknown,
  rules: Record<string, OptionRule>,
  label: string,
): Record<string, unknown> {
  if (!isRecord(value))
    throw new AutoAliasError(`${label} must be an object, but is ${show(value)}.`)
  const checked: Record<string, unknown> = {}
  for (const [key, given] of Object.entries(value)) {
    const rule = hasKey(rules, key) ? rules[key] : undefined
    if (!rule)
      warnOnce(
        `${label}.${key} is not an option.${didYouMean(nearestNames(key, Object.keys(rules), 5).slice(0, 1))}`,
      )
    else if (given === undefined) continue
    else if (rule.test(given)) checked[key] = given
    else throw new AutoAliasError(`${label}.${key} must be ${rule.accepts}, but is ${show(given)}.`)
  }
  return checked
}

function readLegacyOptions(value: unknown): Options {
  const given = isRecord(value) ? value : {}
  // The 1.3.1 package skipped falsy values, and configs rely on that: `Mock: isDev && path`.
  const alias = isRecord(given.alias)
    ? Object.fromEntries(Object.entries(given.alias).filter(([name, target]) => name && target))
    : given.alias || undefined
  const { rootDirName, ...rest } = checkKeys(
    { ...given, alias, case: given.case || undefined },
    LEGACY_RULES,
    `pluginOptions['${LEGACY_KEY}']`,
  )
  return {
    prefix: '',
    case: 'pascalCase',
    ...rest,
    ...(rootDirName ? { root: rootDirName as string } : {}),
  }
}

function normalizeFolder(folder: string): string {
  return path.posix.normalize(folder.replace(/\\/g, '/')).replace(/\/$/, '')
}

function show(value: unknown): string {
  return inspect(value, { breakLength: Infinity })
}
