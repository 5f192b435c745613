import fs from 'node:fs'
import path from 'node:path'
import { AutoAliasError } from '../base/errors'
import { readManifest } from '../base/manifest'
import { relativePath } from '../base/paths'
import type { Shell } from '../base/shell'
import { didYouMean, nearestNames } from '../base/wording'
import { requireReadableList } from '../base/workspace-members'
import { PROGRAM_COMMANDS } from '../commands/all'
import { formatHelp, type Command, type CommandHelp } from '../commands/command'
import { HELP_FLAG } from '../commands/flags'
import { isPositional, parseFlags, splitAtCommand } from '../commands/parse'
import { runCommand } from '../commands/run'
import { readArguments, valueOf } from '../syntax/shell/arguments'
import { findApp, isLibrary, openHost } from './app'
import { runInVueCli } from './in-vue-cli'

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

  const app = findApp(process.cwd(), shell)
  const { projectDir, builtBy } = app

  const rest = command.takesPaths ? fromProject(given, projectDir) : given
  process.chdir(projectDir)
  if (name === 'undo') {
    // The journal lies at the top of the workspace.
    requireReadableList(projectDir)
    const { runUndo } = await import('../commands/undo')
    return runUndo(app, parseFlags(command, rest).flags, () => openHost(app))
  }
  const mode = valueOf(readArguments(flags, { takesValue: flag => flag === '--mode' }), '--mode')
  if (builtBy === 'Vue CLI' && name !== 'init') return runInVueCli(app, name, rest, mode)
  const needsNoBundler = ({ worksInAnyApp, coversWorkspace }: Command): boolean =>
    Boolean(worksInAnyApp ?? (coversWorkspace && isLibrary(app)))
  if (!builtBy && !needsNoBundler(command)) {
    const others = [...PROGRAM_COMMANDS].flatMap(([other, one]) =>
      needsNoBundler(one) ? other : [],
    )
    throw new AutoAliasError(
      `"${name}" needs to know how the app is built, but ${projectDir} has neither Vue CLI nor Vite. ` +
        `Only ${others.join(', ')} work here.`,
    )
  }
  await runCommand(app, name, rest, () => openHost(app, mode, command.worksInAnyApp))
}

function helpFor(name: string | undefined): string {
  return formatHelp('npx auto-alias', PROGRAM_COMMANDS.get(name ?? '') ?? OVERVIEW)
}

/**
 * Makes path arguments relative to the project. In a subfolder a path starts from there, as in any
 * shell, unless its first segment exists only in the project or it may be an alias.
 */
function fromProject(args: string[], projectDir: string): string[] {
  const here = fs.realpathSync(process.cwd())
  if (here === projectDir) return args
  const locatePlan = (name: string): string => (name === '-' ? name : path.resolve(here, name))
  return args.map((word, index) => {
    if (word.startsWith('--plan=')) return `--plan=${locatePlan(word.slice('--plan='.length))}`
    if (args[index - 1] === '--plan') return locatePlan(word)
    if (!isPositional(args, index) || path.isAbsolute(word)) return word
    const [top = ''] = word.split(/[/\\]/)
    const isElsewhere = fs.existsSync(path.join(projectDir, top)) || /^[@#~$]|:/.test(top)
    if (!fs.existsSync(path.join(here, top)) && isElsewhere) return word
    const ending = /[/\\]$/.test(word) ? '/' : ''
    return `./${relativePath(projectDir, path.resolve(here, word))}${ending}`
  })
}
