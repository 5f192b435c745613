import path from 'node:path'
import type { Manifest } from '../../base/manifest'
import { isRecord, lastOf } from '../../base/records'
import { isAssignment, isOfPackage, launcherFor, type Launch } from './launchers'
import { expand, splitLine } from './line'
import { forTheConfig, NO_VARIABLES, type VariableFile, type Variables } from './variables'

/**
 * A program that a script of package.json runs, directly or through other scripts and launchers.
 */
export interface ScriptCommand {
  script: string
  /** The program's name: `vite`, also for `node node_modules/vite/bin/vite.js`. */
  program: string
  /** The program as the script writes it. */
  written: string
  args: string[]
  variables: Variables
  /** The working directory, relative to the project: `.` unless after a `cd`. */
  folder: string
}

/** The state of a shell as it runs a line. */
interface ShellState extends Pick<ScriptCommand, 'script' | 'variables' | 'folder'> {
  /** The variables that are set but not exported. */
  own: Record<string, string>
  scripts: Map<string, string>
  /** The stack of scripts that are running. */
  callers: string[]
}

/**
 * Bounds the recursion, since scripts that run each other by a pattern would take factorial time.
 */
const MAX_CALL_DEPTH = 5

/** The commands of all scripts, in whichever folder they run. */
export function allScriptCommands(manifest: Manifest): ScriptCommand[] {
  const start = startOf(manifest)
  return [...start.scripts.keys()].flatMap(script =>
    follow({ script, args: [] }, { ...start, script }),
  )
}

/**
 * The commands of a line that some program passes to a shell. The line may call the package's
 * scripts.
 */
export function commandsOfLine(line: string, manifest: Manifest): ScriptCommand[] {
  return readLine(line, [], startOf(manifest))
}

function startOf(manifest: Manifest): ShellState {
  const entries = Object.entries(isRecord(manifest.scripts) ? manifest.scripts : {})
  return {
    script: '',
    variables: NO_VARIABLES,
    folder: '.',
    own: { INIT_CWD: '.' },
    scripts: new Map(entries.map(([name, line]) => [name, String(line)])),
    callers: [],
  }
}

/** The commands that run in the project's own folder. */
export function scriptCommands(manifest: Manifest): ScriptCommand[] {
  return allScriptCommands(manifest).filter(({ folder }) => folder === '.')
}

function follow(launch: Launch, outer: ShellState): ScriptCommand[] {
  const shell = withVariables(outer, [], launch.files)
  if ('words' in launch) return readCommand(launch.words, shell)
  if ('line' in launch) return readLine(launch.line, [], shell)
  const { script, args } = launch
  const line = shell.scripts.get(script)
  if (shell.callers.length === MAX_CALL_DEPTH) return []
  // In another folder, the script belongs to another package.
  if (line === undefined || shell.callers.includes(script) || shell.folder !== '.') return []
  return readLine(line, args, { ...shell, callers: [...shell.callers, script] })
}

/** npm appends `more` to the line, so that its last command gets them. */
function readLine(line: string, more: string[], start: ShellState): ScriptCommand[] {
  const parts = splitLine(line)
  const outerShells: ShellState[] = []
  const commands: ScriptCommand[] = []
  let shell = start
  for (const part of parts) {
    if (part === '(') outerShells.push(shell)
    else if (part === ')') shell = outerShells.pop() ?? shell
    else {
      const values = { ...shell.variables.values, ...shell.own }
      const words = part.map(word => expand(word, values))
      const changed = afterBuiltIn(words, shell)
      if (changed) shell = changed
      else
        commands.push(...readCommand(part === lastOf(parts) ? [...words, ...more] : words, shell))
    }
  }
  return commands
}

/** The shell's state after a built-in such as `cd` or `export`. Undefined for any other command. */
function afterBuiltIn(words: string[], shell: ShellState): ShellState | undefined {
  if (words.every(isAssignment)) return { ...shell, own: { ...shell.own, ...valuesIn(words) } }
  const [name = '', ...args] = words
  switch (name.toLowerCase()) {
    case 'export':
      return withVariables(
        shell,
        args.map(word => (word in shell.own ? `${word}=${shell.own[word]}` : word)),
      )
    case 'set':
      return withVariables(shell, [args.join(' ')])
    case 'source':
    case '.':
      return withVariables(shell, [], [{ name: args[0] ?? '', overrides: true }])
    case 'cd':
    case 'pushd':
      return { ...shell, folder: folderAfter(shell.folder, lastOf(args) ?? '~') }
    case 'popd':
      return { ...shell, folder: '.' }
    default:
      return undefined
  }
}

function folderAfter(folder: string, typed: string): string {
  if (typed === '-') return '.'
  const target = typed.replace(/\\/g, '/')
  return path.win32.isAbsolute(target) ? target : path.posix.join(folder, target, '.')
}

function readCommand(words: string[], outer: ShellState): ScriptCommand[] {
  const start = words.findIndex(word => !isAssignment(word))
  if (start === -1) return []
  const shell = withVariables(outer, words.slice(0, start))
  const [written = '', ...args] = words.slice(start)
  const program = isOfPackage(written) ? path.win32.parse(written).name : written
  const launcher = launcherFor(program)
  const launches = launcher?.(args, [...shell.scripts.keys()])
  if (launches) return launches.flatMap(launch => follow(launch, shell))
  const { script, variables, folder } = shell
  const command = { script, program, written, args, variables, folder }
  // Most launchers take their command after `--`, as in `op run -- vite`.
  const behind = !launcher && args.includes('--') ? args.slice(args.indexOf('--') + 1) : []
  return [command, ...readCommand(behind, shell)]
}

function withVariables(shell: ShellState, words: string[], files: VariableFile[] = []): ShellState {
  const resolved = files.map(file => ({
    ...file,
    name: path.isAbsolute(file.name) ? file.name : path.posix.join(shell.folder, file.name),
  }))
  const variables = {
    values: { ...shell.variables.values, ...forTheConfig(valuesIn(words)) },
    files: [...shell.variables.files, ...resolved],
  }
  return { ...shell, variables }
}

function valuesIn(words: string[]): Record<string, string> {
  return Object.fromEntries(words.filter(isAssignment).map(word => word.split(/=(.*)/s)))
}
