import path from 'node:path'
import { AutoAliasError } from '../base/errors'
import { readManifest } from '../base/manifest'
import type { Shell } from '../base/shell'
import { didYouMean, nearestNames } from '../base/wording'
import { PROGRAM_COMMANDS } from '../commands/all'
import { formatHelp, isWriting, type CommandHelp } from '../commands/command'
import { HELP_FLAG } from '../commands/flags'
import { parseFlags, splitAtCommand } from '../commands/parse'
import { readArguments, valueOf } from '../syntax/shell/arguments'

const OVERVIEW: CommandHelp = {
  description: 'import aliases, and commands that keep imports working',
  usage: '<command> [options]',
  example: 'rewrite --verify',
  flags: { ...HELP_FLAG, version: { help: 'print the version' } },
  subcommands: PROGRAM_COMMANDS,
}

export async function main(words: string[], shell: Shell): Promise<void> {
  // A user of Vue CLI would try `auto-alias alias move`, so that works too.
  const { name, rest: given } = splitAtCommand(words[0] === 'alias' ? words.slice(1) : words)
  const flags = given.includes('--') ? given.slice(0, given.indexOf('--')) : given
  if (flags.includes('--version') || flags.includes('-v'))
    return console.log(readManifest(path.dirname(__dirname)).version)
  if (name === 'help') return console.log(helpFor(given[0]))
  if (flags.includes('--help') || flags.includes('-h') || name === undefined)
    return console.log(helpFor(name))
  const command = PROGRAM_COMMANDS.get(name)
  if (!command) {
    const nearest = didYouMean(nearestNames(name, PROGRAM_COMMANDS.keys()).slice(0, 1))
    throw new AutoAliasError(
      `"${name}" is not a command.${nearest || ' See "npx auto-alias --help".'}`,
    )
  }

  const mode = valueOf(readArguments(flags, { takesValue: flag => flag === '--mode' }), '--mode')
  // The rest of the code is loaded only if the output is not cached.
  const run = async (): Promise<void> =>
    (await import('./in-app')).runInApp(name, given, mode, shell)
  if (!command.readsSources) return run()
  const { flags: parsed } = parseFlags(command, given)
  if (isWriting(command, parsed) || parsed['no-cache']) return run()
  const { withCachedOutput } = await import('./cached-output')
  // The timing starts here, since a cached output is printed without running the command.
  const endTiming = parsed.timing && (await import('../commands/timing')).startTiming(process.cwd())
  await withCachedOutput([name, ...given.filter(word => word !== '--timing')], run)
  if (endTiming) endTiming()
}

function helpFor(name: string | undefined): string {
  return formatHelp('npx auto-alias', PROGRAM_COMMANDS.get(name ?? '') ?? OVERVIEW)
}
