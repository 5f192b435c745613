import arg from 'arg'
import { helpCommand } from '../base/command-names'
import type { App } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { hasKey } from '../base/records'
import { didYouMean, nearestNames } from '../base/wording'
import { PROGRAM_COMMANDS } from './all'
import { EMPTY_FIELDS, OTHER_FORM } from './command'
import type { Command, Flags, FlagSpec } from './command'

const HOST_FLAGS = { '--mode': String, '--skip-plugins': String }

/** Vue CLI's own parsing would read `--force Foo` as one flag and `404` as a number. */
export function parseFlags(
  app: App,
  { flags: spec, maxPositionals = 0, conflicts = {} }: Command,
  rawArgs: string[],
): { flags: Flags<FlagSpec>; words: string[] } {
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
    if (known.includes(flag) && !spec[flag.slice(2)]?.takes && value !== undefined)
      throw new AutoAliasError(`${flag} takes no value.`)
  }

  const handlers = Object.fromEntries(
    Object.entries(spec).map(([name, { takes }]) => [`--${name}`, takes ? String : Boolean]),
  )
  const { _: words, ...parsed } = readWords({ ...handlers, ...HOST_FLAGS }, rawArgs)
  const flags: Record<string, unknown> = Object.fromEntries(
    Object.entries(parsed).map(([flag, value]) => [flag.slice(2), value]),
  )
  for (const [name, value] of Object.entries(flags)) {
    const type = spec[name]?.takes
    if (Array.isArray(type) && !type.includes(value))
      throw new AutoAliasError(`--${name} must be one of ${type.join(', ')}, but is '${value}'.`)
  }
  if (words.length > maxPositionals)
    throw new AutoAliasError(
      `Unexpected argument '${words[maxPositionals]}'. See "${helpCommand(app)}" for the usage.`,
    )
  for (const [flag, others] of Object.entries(conflicts)) {
    const other = flags[flag] && others.find(name => flags[name] !== undefined)
    if (other)
      throw new AutoAliasError(`--${flag} and --${other} contradict each other. Leave one out.`)
  }
  return { flags: flags as Flags<FlagSpec>, words }
}

function readWords(spec: arg.Spec, argv: string[]): arg.Result<arg.Spec> {
  try {
    return arg(spec, { argv })
  } catch (error) {
    // `arg` throws for a flag that lacks its value, for example.
    throw error instanceof arg.ArgError ? new AutoAliasError(error.message) : error
  }
}

/** Flags may come before the command's name. */
export function splitAtCommand(args: string[]): { name?: string; rest: string[] } {
  const index = args.findIndex((_word, position) => isPositional(args, position))
  return { name: args[index], rest: args.filter((_word, position) => position !== index) }
}

/** Whether an argument is neither a flag nor the value of one. */
export function isPositional(args: string[], index: number): boolean {
  return !args[index]?.startsWith('-') && !takesValue(args[index - 1] ?? '')
}

function takesValue(flag: string): boolean {
  const isOwn = ({ flags }: Command): boolean =>
    Object.entries(flags).some(([name, { takes }]) => takes && flag === `--${name}`)
  return hasKey(HOST_FLAGS, flag) || [...PROGRAM_COMMANDS.values()].some(isOwn)
}
