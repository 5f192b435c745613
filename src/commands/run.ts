import type { App } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import type { ProjectEnv } from '../base/shell'
import { didYouMean, nearestNames } from '../base/wording'
import { requireReadableList } from '../base/workspace-members'
import type { Host } from '../project/host'
import type { Project } from '../project/project'
import { openJournal } from '../write/journal/journal'
import { fullNameOf, PROGRAM_COMMANDS, SUBCOMMANDS } from './all'
import { isWriting, type Command } from './command'
import { parseFlags, splitAtCommand } from './parse'
import { showProgress } from './progress'
import type { Writer } from './write'

/** `name` is a key of `PROGRAM_COMMANDS`. */
export async function runCommand(
  app: App & ProjectEnv,
  name: string,
  rawArgs: string[],
  openHost: () => Promise<Host>,
): Promise<void> {
  const command = PROGRAM_COMMANDS.get(name) as Command
  // The flags are parsed first, so that a typo changes nothing.
  const { flags, words } = parseFlags(command, rawArgs)
  const writes = isWriting(command, flags)
  if (writes || command.needsAllPackages) requireReadableList(app.projectDir)
  const printTiming = flags.timing && (await import('./timing')).startTiming(app.projectDir)
  const endProgress = showProgress(app.projectDir)
  // Loading the code takes a while, so the parsing of sources starts before it.
  const reading = { writes, usesCache: !flags['no-cache'], readsSources: command.readsSources }
  const headStart =
    'no-cache' in command.flags
      ? (await import('./head-start')).startReading(app, reading)
      : undefined
  try {
    const [host, run] = await Promise.all([openHost(), command.load()])
    const openProject = async (): Promise<Project> =>
      (await import('./open-project')).openProject(host, headStart)
    const runWith = (writer: Writer): Promise<void> =>
      run({ host, flags, words, rawArgs, writer, openProject })
    if (!writes) return await runWith({ journal: openJournal(host), command: name })
    const { withLock } = await import('./with-lock')
    const isDry = Boolean(flags['dry-run'] || flags.check)
    await withLock(host, [...fullNameOf(name), ...rawArgs], isDry, runWith)
  } finally {
    endProgress()
    headStart?.end()
    if (printTiming) printTiming()
  }
}

/** Runs `vue-cli-service alias`, whose first positional argument names the command. */
export function runSubcommand(host: Host, rawArgs: string[]): Promise<void> {
  const { name = 'list', rest } = splitAtCommand(rawArgs)
  if (SUBCOMMANDS.has(name)) return runCommand(host, name, rest, async () => host)
  const names = [...SUBCOMMANDS.keys()]
  throw new AutoAliasError(
    `"alias ${name}" is not a command.${didYouMean(nearestNames(name, names).slice(0, 1)) || ` Use ${names.join(', ')}.`}`,
  )
}
