import arg from 'arg'
import { helpCommand } from '../base/command-names'
import type { App } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { didYouMean, nearestNames } from '../base/wording'
import { EMPTY_FIELDS, OTHER_FORM } from './command'

/** A switch, any text, or one of a list. */
type FlagType = 'switch' | 'text' | readonly string[]
export type Flags<Spec> = {
  [Name in keyof Spec]?: Spec[Name] extends 'switch'
    ? true
    : Spec[Name] extends readonly (infer Choice)[]
      ? Choice
      : string
}

export interface Parsed<Spec> {
  flags: Flags<Spec>
  words: string[]
}

const HOST_FLAGS = { '--mode': String, '--skip-plugins': String }

/** Vue CLI's own parsing would read `--force Foo` as one flag and `404` as a number. */
export function parseFlags<const Spec extends Record<string, FlagType>>(
  app: App,
  rawArgs: string[],
  spec: Spec,
  maxWords: number,
): Parsed<Spec> {
  const known = Object.keys(spec).map(name => `--${name}`)
  const beforeWords = rawArgs.includes('--') ? rawArgs.slice(0, rawArgs.indexOf('--')) : rawArgs
  for (const given of beforeWords.filter(word => /^-./.test(word))) {
    const [flag = '', value] = given.split('=')
    if (flag === EMPTY_FIELDS)
      throw new AutoAliasError(`Fill in ${value} under "Parameters", and run the task again.`)
    if (flag === OTHER_FORM) {
      throw new AutoAliasError(
        'Another form was opened since this one, as in a second tab. Reload this page, check "Parameters", and run the task again.',
      )
    }
    if (!known.includes(flag) && !(flag in HOST_FLAGS)) {
      throw new AutoAliasError(
        `Unknown flag ${flag}.${didYouMean(nearestNames(flag, known, 2)) || ` This command takes ${known.join(', ') || 'no flags'}.`}`,
      )
    }
    if (spec[flag.slice(2)] === 'switch' && value !== undefined)
      throw new AutoAliasError(`${flag} takes no value.`)
  }

  const handlers = Object.fromEntries(
    Object.entries(spec).map(([name, type]) => [`--${name}`, type === 'switch' ? Boolean : String]),
  )
  const { _: words, ...parsed } = arg({ ...handlers, ...HOST_FLAGS }, { argv: rawArgs })
  const flags = Object.fromEntries(
    Object.entries(parsed).map(([flag, value]) => [flag.slice(2), value]),
  )
  for (const [name, value] of Object.entries(flags)) {
    const type = spec[name]
    if (Array.isArray(type) && !type.includes(value))
      throw new AutoAliasError(`--${name} must be one of ${type.join(', ')}, but is '${value}'.`)
  }
  if (words.length > maxWords)
    throw new AutoAliasError(
      `Unexpected argument '${words[maxWords]}'. See "${helpCommand(app)}" for the usage.`,
    )
  return { flags: flags as Flags<Spec>, words }
}

export function refuseTogether<Name extends string>(
  flags: Partial<Record<Name, unknown>>,
  flag: Name,
  others: Name[],
): void {
  const other = flags[flag] && others.find(name => flags[name] !== undefined)
  if (other)
    throw new AutoAliasError(`--${flag} and --${other} contradict each other. Leave one out.`)
}
