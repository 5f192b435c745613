import { isRecord } from '../src/base/records'
import type { Options, ResolvedOptions } from '../src/options/options'
import { checkOptions } from '../src/options/read'
import type { ConfigSetting } from '../src/syntax/config-file'

/** The keys that Vue CLI and its presets put beside our answers. */
const HOST_KEYS = ['registry', 'version', 'prompts', '_isPreset']

export interface GeneratorAnswers {
  options: Options
  /** Set if `components` was answered with yes or no, rather than with folders. */
  wantsComponents?: boolean
  wantsExample: boolean
}

/**
 * Reads answers from prompts, a preset or flags. Flags arrive as text or numbers, and as an array
 * when repeated.
 */
export function readAnswers(given: Record<string, unknown>): GeneratorAnswers {
  const rest = Object.fromEntries(Object.entries(given).filter(([key]) => !HOST_KEYS.includes(key)))
  const { example, components, ignore, keep, sync, root, prefix, scaffold, ...others } = rest
  const folders = toFlag(components)
  const options = checkOptions(
    {
      root: toText(root),
      prefix: toText(prefix),
      ...others,
      components: typeof folders === 'boolean' ? undefined : toList(folders),
      ignore: toList(ignore),
      keep: toList(keep),
      sync: toFlag(sync),
      scaffold: isRecord(scaffold) ? { ...scaffold, test: toFlag(scaffold.test) } : scaffold,
    },
    'auto-alias',
  )
  return {
    options,
    wantsComponents: typeof folders === 'boolean' ? folders : undefined,
    wantsExample: toFlag(example) === true,
  }
}

const toFlag = (value: unknown): unknown =>
  value === 'true' || value === 'false' ? value === 'true' : value
const toText = (value: unknown): unknown => (typeof value === 'number' ? String(value) : value)
const toList = (value: unknown): unknown =>
  value === undefined ? undefined : [value].flat().map(toText)

/** One setting for each value, so that the other keys of `alias` and `scaffold` stay. */
export function settingsFor(
  { options, wantsComponents }: GeneratorAnswers,
  current: ResolvedOptions,
): ConfigSetting[] {
  const keepsFolders =
    wantsComponents === undefined || (wantsComponents && current.components.length > 0)
  const all = keepsFolders
    ? options
    : { ...options, components: wantsComponents ? ['components'] : [] }
  return Object.entries(all).flatMap(([key, value]): ConfigSetting[] =>
    isRecord(value)
      ? Object.entries(value).map(([inner, item]) => [[key, inner], item])
      : [[[key], value]],
  )
}
