import { programCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { didYouMean, nearestNames } from '../base/wording'
import { readArguments } from '../syntax/shell/arguments'
import { PROGRAM_COMMANDS } from './all'
import { EMPTY_FIELDS, OTHER_FORM, type Command, type Flags, type FlagSpec } from './command'

/** Vue CLI's own flags, which every command accepts. Each takes a value. */
const HOST_FLAGS = ['--mode', '--skip-plugins']

/** Vue CLI's own parsing would read `--force Foo` as one flag and `404` as a number. */
export function parseFlags(
  { flags: spec, maxPositionals = 0, conflicts = {} }: Command,
  rawArgs: string[],
): { flags: Flags<FlagSpec>; words: string[] } {
  const read = readArguments(rawArgs, { takesValue: flag => takesValueIn(spec, flag) })
  const flags: Record<string, unknown> = {}
  for (const [flag, value] of read.flags) {
    validateFlag(spec, flag, value)
    flags[flag.slice(2)] = value ?? true
  }

  const words = [...read.positionals, ...read.rest]
  if (words.length > maxPositionals)
    throw new AutoAliasError(
      `Unexpected argument '${words[maxPositionals]}'. See "${programCommand('--help')}" for the usage.`,
    )
  for (const [flag, others] of Object.entries(conflicts)) {
    const other = flags[flag] && others.find(name => flags[name] !== undefined)
    if (other)
      throw new AutoAliasError(`--${flag} and --${other} contradict each other. Leave one out.`)
  }
  return { flags: flags as Flags<FlagSpec>, words }
}

function validateFlag(spec: FlagSpec, flag: string, value: string | undefined): void {
  // A task of `vue ui` passes one of these two flags when its form cannot be used.
  if (flag === EMPTY_FIELDS)
    throw new AutoAliasError(`Fill in ${value} under "Parameters", and run the task again.`)
  if (flag === OTHER_FORM) {
    throw new AutoAliasError(
      'Another tab has opened a form since this one. Reload this page, check "Parameters", and run the task again.',
    )
  }

  const known = Object.keys(spec).map(name => `--${name}`)
  if (!known.includes(flag) && !HOST_FLAGS.includes(flag)) {
    throw new AutoAliasError(
      `Unknown flag ${flag}.${didYouMean(nearestNames(flag, known, 2)) || ` This command takes ${known.join(', ') || 'no flags'}.`}`,
    )
  }
  const needsValue = takesValueIn(spec, flag)
  if (needsValue && value === undefined) throw new AutoAliasError(`${flag} needs a value.`)
  if (!needsValue && value !== undefined) throw new AutoAliasError(`${flag} takes no value.`)
  const choices = spec[flag.slice(2)]?.takes
  if (Array.isArray(choices) && !choices.includes(value))
    throw new AutoAliasError(`${flag} must be one of ${choices.join(', ')}, but is '${value}'.`)
}

function takesValueIn(spec: FlagSpec, flag: string): boolean {
  return HOST_FLAGS.includes(flag) || (flag.startsWith('--') && Boolean(spec[flag.slice(2)]?.takes))
}

/** Flags may come before the command's name. */
export function splitAtCommand(args: string[]): { name?: string; rest: string[] } {
  const index = args.findIndex((_word, position) => isPositional(args, position))
  return { name: args[index], rest: args.filter((_word, position) => position !== index) }
}

/** Whether an argument is neither a flag nor the value of one. */
export function isPositional(args: string[], index: number): boolean {
  const previous = args[index - 1] ?? ''
  const isValue = [...PROGRAM_COMMANDS.values()].some(({ flags }) => takesValueIn(flags, previous))
  return !args[index]?.startsWith('-') && !isValue
}
