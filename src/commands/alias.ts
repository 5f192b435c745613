import { AutoAliasError } from '../base/errors'
import { didYouMean, nearestNames } from '../base/wording'
import type { Host } from '../host/types'
import { SUBCOMMANDS } from './subcommands'

const FLAGS_WITH_VALUE = ['--to', '--mode', '--skip-plugins']

export async function runAlias(host: Host, rawArgs: string[]): Promise<void> {
  const index = rawArgs.findIndex(
    (word, position) =>
      !word.startsWith('-') && !FLAGS_WITH_VALUE.includes(rawArgs[position - 1] ?? ''),
  )
  const name = rawArgs[index] ?? 'list'
  const load = SUBCOMMANDS.get(name)?.load
  if (!load) {
    const names = [...SUBCOMMANDS.keys()]
    throw new AutoAliasError(
      `"alias ${name}" is not a command.${didYouMean(nearestNames(name, names).slice(0, 1)) || ` Use ${names.join(', ')}.`}`,
    )
  }
  await (
    await load()
  )(
    host,
    rawArgs.filter((_word, position) => position !== index),
  )
}
