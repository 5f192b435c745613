import { AutoAliasError } from '../base/errors'
import { didYouMean, nearestNames } from '../base/wording'
import type { Host } from '../project/host'
import { loadCommand } from './load'
import { SUBCOMMANDS } from './subcommands'

const FLAGS_WITH_VALUE = ['--to', '--mode', '--skip-plugins']

export async function runAlias(host: Host, rawArgs: string[]): Promise<void> {
  const { name = 'list', rest } = splitAtCommand(rawArgs)
  const command = SUBCOMMANDS.get(name)
  if (!command) {
    const names = [...SUBCOMMANDS.keys()]
    throw new AutoAliasError(
      `"alias ${name}" is not a command.${didYouMean(nearestNames(name, names).slice(0, 1)) || ` Use ${names.join(', ')}.`}`,
    )
  }
  const run = await loadCommand(command, host.projectDir)
  await run(host, rest)
}

/** Flags may come ahead of the command's name. */
export function splitAtCommand(args: string[]): { name?: string; rest: string[] } {
  const index = args.findIndex((_word, position) => isPlainWord(args, position))
  return { name: args[index], rest: args.filter((_word, position) => position !== index) }
}

/** Whether it is neither a flag nor the value of one. */
export function isPlainWord(args: string[], index: number): boolean {
  return !args[index]?.startsWith('-') && !FLAGS_WITH_VALUE.includes(args[index - 1] ?? '')
}
