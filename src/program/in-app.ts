import fs from 'node:fs'
import path from 'node:path'
import { AutoAliasError } from '../base/errors'
import { relativePath } from '../base/paths'
import type { Shell } from '../base/shell'
import { requireReadableList } from '../base/workspace-members'
import { PROGRAM_COMMANDS } from '../commands/all'
import type { Command } from '../commands/command'
import { isPositional, parseFlags } from '../commands/parse'
import { runCommand } from '../commands/run'
import { findApp, isLibrary, openHost } from './app'
import { runInVueCli } from './in-vue-cli'

/** Finds the app around the working directory, and runs a command of `PROGRAM_COMMANDS` there. */
export async function runInApp(
  name: string,
  given: string[],
  mode: string | undefined,
  shell: Shell,
): Promise<void> {
  const command = PROGRAM_COMMANDS.get(name) as Command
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
