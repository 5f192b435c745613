import { escapeRegExp } from '../../base/regexp'
import { hasFlag, readArguments, valueOf, valuesOf, type Arguments } from './arguments'
import type { VariableFile } from './variables'

// The programs whose job it is to start others.

/** What a launcher starts: a command, a line for a shell, or a script of package.json. */
export type Launch = (
  { words: string[] } | { line: string } | { script: string; args: string[] }
) & {
  files?: VariableFile[]
}

/** Gives undefined if, with these arguments, the program starts nothing in this project. */
type Launcher = (args: string[], scripts: string[]) => Launch[] | undefined

const IN_OTHER_PACKAGE = /^(--(prefix|cwd|dir|filter|workspaces?|recursive)|-(C|F|r|w|ws))$/
const NPM_SHORT_FORMS = ['test', 'start']

export const isAssignment = (word: string): boolean => /^\w+=/.test(word)

/** Splits the launcher's own flags from the command after them. */
function aheadOfCommand(args: string[], withValue = /$^/): Arguments {
  return readArguments(args, { takesValue: flag => withValue.test(flag), stopsAtPositional: true })
}

const passingOn =
  (withValue?: RegExp): Launcher =>
  args => [{ words: aheadOfCommand(args, withValue).rest }]

/** `env -` is short for `env -i`. */
const env: Launcher = args => [
  { words: aheadOfCommand(args[0] === '-' ? args.slice(1) : args, /^-u$/).rest },
]

const npx: Launcher = args => {
  const read = aheadOfCommand(args, /^(-[pc]|--(package|call))$/)
  const line = valueOf(read, '-c', '--call')
  const [program = '', ...rest] = read.rest
  return line ? [{ line }] : [{ words: [program.replace(/(?<=.)@.*/, ''), ...rest] }]
}

const shell: Launcher = args => {
  const index = args.findIndex(word => /^(-\w*c|\/c)$/i.test(word))
  return index === -1 ? undefined : [{ line: args.slice(index + 1).join(' ') }]
}

const npm: Launcher = args => {
  const { flags, positionals, rest } = readArguments(args, { takesValue: () => false })
  if (flags.some(([flag]) => IN_OTHER_PACKAGE.test(flag))) return undefined
  const [command = '', ...words] = [...positionals, ...rest]
  if (/^(exec|x)$/.test(command)) return [{ words }]
  if (NPM_SHORT_FORMS.includes(command)) return [{ script: command, args: words }]
  const [script = '', ...passed] = words
  return /^run(-script)?$/.test(command) ? [{ script, args: passed }] : undefined
}

/** Yarn, pnpm and Bun take a script or a program with no `run`, and pass flags on with no `--`. */
const yarn: Launcher = (args, scripts) => {
  const { flags, rest } = aheadOfCommand(args)
  if (flags.some(([flag]) => IN_OTHER_PACKAGE.test(flag))) return undefined
  const [command = '', ...others] = rest
  if (/^(exec|dlx|x)$/.test(command)) return npx(others, scripts)
  if (command === 'run') return yarn(others, scripts)
  if (scripts.includes(command))
    return [{ script: command, args: others.filter(word => word !== '--') }]
  return /^(workspaces?|add|remove|up|update|upgrade|why)$/.test(command)
    ? undefined
    : [{ words: rest }]
}

const node: Launcher = args => {
  const read = aheadOfCommand(args, /^(-[rep]|--(require|import|loader|env-file|run|eval))$/)
  const script = valueOf(read, '--run')
  if (script) return [{ script, args: read.rest }]
  const files = filesOf(valuesOf(read, '--env-file').reverse(), false)
  return isOfPackage(read.rest[0] ?? '') ? [{ words: read.rest, files }] : undefined
}

const nodemon: Launcher = args => {
  const start = args.findIndex(word => /^(-x|--exec)$/.test(word))
  return start === -1 ? undefined : [{ line: args.slice(start + 1).join(' ') }]
}

const crossEnvShell: Launcher = args => {
  const start = args.findIndex(word => !isAssignment(word))
  return [{ words: [...args.slice(0, start), 'sh', '-c', args.slice(start).join(' ')] }]
}

const envCmd: Launcher = args => {
  const read = aheadOfCommand(args, /^(-[fer]|--(file|environments|rc-file))$/)
  const overrides = !hasFlag(read, '--no-override')
  // Before version 9 the file was the first word.
  const isFileFirst = /(^|\/)\.env[^/]*$|\.env$/.test(read.rest[0] ?? '')
  const name = isFileFirst ? read.rest[0] : valueOf(read, '-f', '--file', '-r', '--rc-file')
  const sections = valueOf(read, '-e', '--environments')?.split(',')
  const files = sections
    ? sections.map(section => ({ name: name ?? '.env-cmdrc', section, overrides }))
    : filesOf([name ?? '.env'], overrides)
  const words = read.rest.slice(isFileFirst ? 1 : 0)
  return [hasFlag(read, '--use-shell') ? { line: words.join(' '), files } : { words, files }]
}

/** Reads dotenv-cli and `dotenvx run`. */
const dotenv: Launcher = args => {
  const read = aheadOfCommand(args.slice(args[0] === 'run' ? 1 : 0), /^(-[evcf]|--env(-file)?)$/)
  const named = valuesOf(read, '-e', '-f', '--env-file')
  const mode = valueOf(read, '-c')
  const ofMode = mode ? [`.${mode}.local`, '.local', `.${mode}`, ''] : ['.local', '']
  const endings = hasFlag(read, '-c') ? ofMode : ['']
  const names = (named.length > 0 ? named : ['.env']).flatMap(name =>
    endings.map(end => name + end),
  )
  const files = filesOf(names, hasFlag(read, '-o', '--override', '--overload'))
  return [{ words: [...valuesOf(read, '-v', '--env'), ...read.rest], files }]
}

const concurrently: Launcher = (args, scripts) => {
  const withValue = /^(-[ncpmslt]|--(names|prefix.*|max-processes|success|restart-.*|hide))$/
  const { positionals, rest } = readArguments(args, { takesValue: flag => withValue.test(flag) })
  return [...positionals, ...rest].flatMap(line => {
    const [, pattern, more] = /^(?:npm|yarn|pnpm|bun|node):([^\s(]+)\S*(.*)/.exec(line) ?? []
    if (!pattern) return [{ line }]
    const names = matching(scripts, pattern.replace(/\*+/g, '**'))
    return names.map(name => ({ line: `npm run ${name}${more}` }))
  })
}

const runAll: Launcher = (args, scripts) => {
  const { positionals, rest } = readArguments(args, {
    takesValue: flag => flag === '--max-parallel',
  })
  const filled = (word: string): string[] => {
    const [, position] = /^\{([@*]|\d+)\}$/.exec(word) ?? []
    if (!position) return word === '--' ? [] : [word]
    return /\d/.test(position) ? rest.slice(Number(position) - 1, Number(position)) : rest
  }
  return positionals.flatMap(task => {
    const [pattern = '', ...words] = task.trim().split(/\s+/)
    return matching(scripts, pattern).map(script => ({ script, args: words.flatMap(filled) }))
  })
}

/** The scripts that match a pattern. `*` stops at a colon, and `**` does not. */
function matching(scripts: string[], pattern: string): string[] {
  const source = escapeRegExp(pattern)
    .replace(/\\\*\\\*/g, '.*')
    .replace(/\\\*/g, '[^:]*')
  return scripts.filter(name => new RegExp(`^${source}$`).test(name))
}

function filesOf(names: string[], overrides: boolean): VariableFile[] {
  return names.map(name => ({ name, overrides }))
}

/** True for a package's binary, such as `node_modules/vite/bin/vite.js` or `$(npm bin)/vite`. */
export function isOfPackage(program: string): boolean {
  return /(^|[\\/])node_modules[\\/]|^\$\w+[\\/][\w-]+$/.test(program)
}

const LAUNCHERS: [names: string, launcher: Launcher][] = [
  ['cross-env cross-var exec call time nohup sudo', passingOn()],
  ['env', env],
  ['nice', passingOn(/^-n$/)],
  ['nyc c8', passingOn(/^(-[rxn]|--(reporter|exclude|include))$/)],
  ['timeout', args => [{ words: aheadOfCommand(args, /^-[sk]$/).rest.slice(1) }]],
  ['nodemon', nodemon],
  ['cross-env-shell', crossEnvShell],
  ['env-cmd', envCmd],
  ['dotenv dotenvx', dotenv],
  ['sh bash zsh cmd', shell],
  ['node', node],
  ['npx pnpx bunx', npx],
  ['npm cnpm', npm],
  ['yarn pnpm bun', yarn],
  ['concurrently conc', concurrently],
  ['npm-run-all npm-run-all2 run-s run-p', runAll],
]

export function launcherFor(program: string): Launcher | undefined {
  return LAUNCHERS.find(([names]) => names.split(' ').includes(program))?.[1]
}
