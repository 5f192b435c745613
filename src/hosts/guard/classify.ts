import path from 'node:path'
import { readManifest } from '../../base/manifest'
import { isFile } from '../../base/paths'
import { readArguments } from '../../syntax/shell/arguments'
import { commandsOfLine } from '../../syntax/shell/commands'
import { findNodeArguments } from '../node-programs'

/** A `harmless` program writes no project file, and a `node` program can be guarded. */
export type ProgramKind = 'harmless' | 'node' | 'other'

/**
 * Compilers, checkers and browsers that packages install. They answer through a pipe or a temporary
 * file.
 */
const WORKS_FOR_A_PACKAGE =
  /^(dart-sass.*|sass-embedded|oxlint|tsgolint|optipng|pngquant|cjpeg|jpegtran|gifsicle|cwebp|.*chrom(e|ium).*|headless_shell|firefox)$/i
/** With such an argument, one of those programs changes a file in place. */
const IN_PLACE = /^--fix|\.(png|jpe?g|gif|webp)$/i
const ONLY_READS = new Set(
  `basename cat chcp cut date dirname echo egrep exit getconf grep head hostname id ifconfig
  ipconfig ldd ls lscpu netstat nproc printf ps pwd sysctl tail tr true uname ver watchman wc
  where which whoami wmic`.split(/\s+/),
)
/** Programs that only read, unless an argument matches their pattern. */
const WRITING_FLAGS = new Map([
  ['awk', /[>|]|system|^-[fi]/],
  ['uniq', /^[^-]/],
  ['sed', /^(-\w?i|--in-place)/],
  ['sort', /^(-o|--output)/],
  ['find', /^-(delete|exec|fprint)/],
])
const GIT_READS =
  /^(rev-parse|rev-list|describe|log|show|show-ref|shortlog|name-rev|status|diff|ls-files|ls-tree|cat-file|for-each-ref|merge-base|blame|version)$/
/** Git commands that only list, unless they get more than this many positional arguments. */
const GIT_LISTS = new Map(
  Object.entries({ branch: 0, tag: 0, remote: 0, config: 1, 'symbolic-ref': 1 }),
)
const SUBSTITUTION = /\$\(([^()]*)\)|`([^`]*)`/g
const QUOTED = /"[^"]*"|'[^']*'/g
const REDIRECTS_TO_FILE = />(?!\s*(&\d|\/dev\/null|nul\b))/i

/**
 * Classifies a program that is started without the `shell` option. The program may be a shell
 * itself.
 */
export function classifyProgram(projectDir: string, [file = '', ...args]: string[]): ProgramKind {
  const name = nameOf(file)
  const lineAt = /^((ba|z|da)?sh|cmd)$/.test(name)
    ? args.findIndex(word => /^[-/]c$/i.test(word))
    : -1
  if (lineAt !== -1) {
    const line = args.slice(lineAt + 1).join(' ')
    return classifyLine(projectDir, name === 'cmd' ? line.replace(/^"(.*)"$/s, '$1') : line)
  }
  if (isHarmless(name, args)) return 'harmless'
  if (file === process.execPath || name === 'node') return 'node'
  // Tools try a program to see whether it is installed, and must get the usual error if it is not.
  if (name === file && !isInstalled(name)) return 'harmless'
  return classifyLine(projectDir, [file, ...args].map(word => `'${word}'`).join(' '))
}

export function classifyLine(projectDir: string, line: string): ProgramKind {
  // The guard depends on NODE_OPTIONS, so a line that touches it may escape the guard.
  if (REDIRECTS_TO_FILE.test(line.replace(QUOTED, '')) || line.includes('NODE_OPTIONS'))
    return 'other'
  // A launcher such as `yarn --version` starts no command.
  const [first = '', ...words] = line.trim().split(/\s+/)
  if (asksForVersion(words) && /^\w+$/.test(first)) return 'harmless'

  const inner = [...line.matchAll(SUBSTITUTION)].map(([, a, b]) =>
    classifyLine(projectDir, a ?? b ?? ''),
  )
  const outer = commandsOfLine(line, readManifest(projectDir)).map((command): ProgramKind => {
    if (isHarmless(nameOf(command.program), command.args)) return 'harmless'
    return findNodeArguments(projectDir, command) ? 'node' : 'other'
  })
  const kinds = [...inner, ...outer]
  if (outer.length === 0 || kinds.includes('other')) return 'other'
  return kinds.includes('node') ? 'node' : 'harmless'
}

function nameOf(file: string): string {
  return path.win32.basename(file).replace(/\.(exe|cmd|bat)$/i, '')
}

function isInstalled(name: string): boolean {
  const folders = (process.env.PATH ?? '').split(path.delimiter)
  return folders.some(folder =>
    ['', '.exe'].some(ending => isFile(path.join(folder, name + ending))),
  )
}

function asksForVersion(args: string[]): boolean {
  return args.length === 1 && /^(-v|--version)$/.test(args[0] ?? '')
}

function isHarmless(name: string, args: string[]): boolean {
  const has = (pattern: RegExp): boolean => args.some(word => pattern.test(word))
  if (asksForVersion(args) || /^(net use|svn info)$/.test(`${name} ${args[0]}`)) return true
  if (name === 'git') return gitOnlyReads(args) && !has(/^--(output|unset|remove-section)/)
  if (name === 'esbuild') return has(/^--service/)
  if (name === 'dart') return has(/sass/)
  const writingFlag = WRITING_FLAGS.get(name)
  if (writingFlag) return !has(writingFlag)
  return ONLY_READS.has(name) || (WORKS_FOR_A_PACKAGE.test(name) && !has(IN_PLACE))
}

function gitOnlyReads(args: string[]): boolean {
  const takesValue = (flag: string): boolean =>
    /^(-[cC]|--(contains|points-at|sort|list)|-l)$/.test(flag)
  const [command = 'version', ...plain] = readArguments(args, { takesValue }).positionals
  return (
    GIT_READS.test(command) ||
    plain[0] === 'get-url' ||
    plain.length <= (GIT_LISTS.get(command) ?? -1)
  )
}
