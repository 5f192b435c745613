import path from 'node:path'
import { AutoAliasError } from '../base/errors'
import { readManifest } from '../base/manifest'
import type { Shell } from '../base/shell'
import { didYouMean, nearestNames } from '../base/wording'
import { splitAtCommand } from '../commands/alias'
import { handOver } from '../commands/hand-over'
import { loadCommand } from '../commands/load'
import { SUBCOMMANDS } from '../commands/subcommands'
import { serviceProgramOf } from '../hosts/vue-cli/run-service'
import { PROGRAM_COMMANDS } from './commands'
import { helpFor } from './help'
import { findProject, openHost } from './project'
import type { FoundApp } from './project'
import { fromProject } from './typed-paths'

/** These need the aliases, and nothing of the bundler. */
const FOR_ANY_APP = ['list', 'which', 'sync']
const PATH_COMMANDS = ['move', 'uses', 'rewrite']

export async function main(words: string[], shell: Shell): Promise<void> {
  // `auto-alias alias move` is what a user of Vue CLI would try.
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

  const project = findProject(process.cwd(), shell)
  const { projectDir, builtBy } = project

  const rest = PATH_COMMANDS.includes(name) ? fromProject(given, projectDir) : given
  process.chdir(projectDir)
  if (name === 'undo')
    return (await import('../commands/undo')).runUndo(project, rest, () => openHost(project))
  if (builtBy === 'Vue CLI' && name !== 'init') return runInVueCli(project, name, rest)
  if (!builtBy && !FOR_ANY_APP.includes(name)) {
    throw new AutoAliasError(
      `"${name}" must know how the app is built, and ${projectDir} has neither Vue CLI nor Vite. ` +
        `Only ${FOR_ANY_APP.join(', ')} work here.`,
    )
  }
  const run = await loadCommand(command, projectDir)
  await run(await openHost(project, modeIn(flags)), rest)
}

function runInVueCli(project: FoundApp, name: string, rest: string[]): Promise<void> {
  const { projectDir, declaredName } = project
  if (!declaredName && !readManifest(projectDir).vuePlugins)
    throw new AutoAliasError('This Vue CLI app lacks the plugin. Add it with "vue add" first.')
  const opening = SUBCOMMANDS.has(name) ? ['alias', name] : [name]
  return handOver(project, serviceProgramOf(projectDir), [...opening, ...rest])
}

function modeIn(flags: string[]): string | undefined {
  const joined = flags.find(flag => flag.startsWith('--mode='))
  if (joined) return joined.slice('--mode='.length)
  return flags.includes('--mode') ? flags[flags.indexOf('--mode') + 1] : undefined
}
