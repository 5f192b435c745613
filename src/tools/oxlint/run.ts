import fs from 'node:fs'
import path from 'node:path'
import { decode } from '../../base/encoding'
import { AutoAliasError, causeIn } from '../../base/errors'
import { withScratchFolder } from '../../base/leftovers'
import { foldersAbove, relativePath } from '../../base/paths'
import { addTo } from '../../base/records'
import type { ProjectEnv } from '../../base/shell'
import { inMirror } from '../../hosts/guard/paths'
import { findCommands, pathsTo, type OxlintCommand } from './commands'
import { writeMirror, type View } from './mirror'

/** Windows limits a command line to 32,767 characters. */
const FILES_PER_RUN = 200

interface Diagnostic {
  /** The rule, such as `eslint(no-debugger)`. A syntax error has none. */
  code?: string
  filename: string
}

export interface OxlintProblem {
  rule: string
}

/** For each file, its text after the fixes, and the problems that are left. */
export type Results = Map<string, { text: string; problems: OxlintProblem[] }>

interface OxlintJob extends View {
  /** The files to lint. Each has an entry in `texts`. */
  files: string[]
  /** The paths whose folders are copied too. */
  nearby: string[]
  fixes?: boolean
}

/** Lints with each oxlint command of the project, in a mirror. */
export async function runOxlint(projectEnv: ProjectEnv, job: OxlintJob): Promise<Results> {
  const { disk, texts, files, nearby, fixes } = job
  if (files.length === 0) return new Map()
  const commands = findCommands(projectEnv, disk)
  const configs = commands.map(({ cwd }) => path.join(cwd, 'package.json'))
  return withScratchFolder(async mirror => {
    writeMirror(mirror, projectEnv, job, foldersAbove([...texts.keys(), ...nearby, ...configs]))
    const problems = new Map<string, OxlintProblem[]>()
    for (const command of commands) {
      // A fix must reach only these copies, and nothing behind a link.
      const names = fixes
        ? files.flatMap(file => pathsTo(command, [file]).map(() => relativePath(command.cwd, file)))
        : pathsTo(command, files)
      while (names.length > 0) {
        const args = [...(fixes ? ['--fix'] : []), '--', ...names.splice(0, FILES_PER_RUN)]
        for (const { code = 'syntax', filename } of await diagnose(
          projectEnv,
          mirror,
          command,
          args,
        )) {
          const rule = code.replace(/^(.*)\((.*)\)$/, '$1/$2').replace(/^eslint\//, '')
          addTo(problems, path.resolve(command.cwd, filename), { rule })
        }
      }
    }
    const textOf = (file: string): string => decode(fs.readFileSync(inMirror(mirror, file))).text
    return new Map(
      files.map(file => [file, { text: textOf(file), problems: problems.get(file) ?? [] }]),
    )
  })
}

async function diagnose(
  { shell }: ProjectEnv,
  mirror: string,
  { bin, cwd, flags }: OxlintCommand,
  args: string[],
): Promise<Diagnostic[]> {
  const { stdout, output } = await shell.run(
    process.execPath,
    [bin, ...flags, '--format=json', ...args],
    { cwd: inMirror(mirror, cwd) },
  )
  try {
    // A notice may come before the JSON, as when all files are ignored.
    return JSON.parse(stdout.slice(stdout.search(/^\{\s*"diagnostics"/m))).diagnostics
  } catch {
    throw new AutoAliasError(
      `The project's oxlint fails: ${causeIn(output)}. Nothing was written. Fix that, or pass --no-lint.`,
    )
  }
}
