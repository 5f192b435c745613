import path from 'node:path'
import type { Disk } from '../../base/disk'
import { loadPicomatch } from '../../base/globs'
import { findPackage } from '../../base/manifest'
import { isInside, relativePath } from '../../base/paths'
import type { ProjectEnv } from '../../base/shell'
import { hasFlag, isComputed, readArguments } from '../../syntax/shell/arguments'
import { allScriptCommands } from '../../syntax/shell/commands'

/** One way in which the scripts run oxlint. */
export interface OxlintCommand {
  bin: string
  cwd: string
  /** The flags that decide what oxlint reports. */
  flags: string[]
  /** The files, folders and globs that oxlint is given. */
  paths: string[]
}

const TAKES_VALUE =
  /^-[cAWDf]$|^--(config|tsconfig|allow|warn|deny|ignore-(path|pattern)|max-warnings|format|debug|threads|.*-severity)$/
/** Flags that write files, or change the output format. */
const DROPPED = /^-f$|^--(fix.*|suppress-all|prune-suppressions|format|silent|debug)$/
const LINTS_NOTHING = ['--init', '--rules', '--lsp', '--print-config', '--version', '--help']

/** The oxlint commands of the package and of the workspace's top, if oxlint is installed. */
export function findCommands({ projectDir, workspace }: ProjectEnv, disk: Disk): OxlintCommand[] {
  const commands = [projectDir, workspace?.top ?? projectDir].flatMap(dir =>
    allScriptCommands(disk.manifestOf(dir)).flatMap(({ program, args, folder }) => {
      const installed = program === 'oxlint' && findPackage(dir, 'oxlint')
      const read = readArguments(args, { takesValue: flag => TAKES_VALUE.test(flag) })
      if (!installed || hasFlag(read, ...LINTS_NOTHING)) return []
      const flags = read.flags
        .filter(([flag, value = '']) => !DROPPED.test(flag) && !isComputed(value))
        .map(([flag, value]) => (value === undefined ? flag : `${flag}=${value}`))
      const paths = [...read.positionals, ...read.rest].map(word =>
        !word || isComputed(word) ? '.' : word,
      )
      const bin = path.join(installed, 'bin/oxlint')
      return { bin, cwd: path.resolve(dir, folder), flags, paths: paths.length > 0 ? paths : ['.'] }
    }),
  )
  // `lint` and `lint:fix` are usually the same command once `--fix` is dropped.
  return [...new Map(commands.map(one => [JSON.stringify(one), one])).values()]
}

/**
 * The arguments through which the command reaches these files. A folder is passed as the script
 * gives it, since a pattern that ignores a folder does not apply to a file that is named directly.
 */
export function pathsTo({ cwd, paths }: OxlintCommand, files: string[]): string[] {
  const matchesGlob = loadPicomatch()(paths.flatMap(given => [given, `${given}/**`]))
  const reaching = files.flatMap(file => {
    const name = relativePath(cwd, file)
    const given = paths.find(one => isInside(path.resolve(cwd, one), file))
    if (given) return relativePath(cwd, path.resolve(cwd, given)) || '.'
    return matchesGlob(name) ? name : []
  })
  return [...new Set(reaching)]
}
