import fs from 'node:fs'
import path from 'node:path'
import { REAL_DISK } from '../base/disk'
import { withScratchFolder } from '../base/leftovers'
import { memoize } from '../base/memoize'
import { ancestorsOf, foldName, isFile } from '../base/paths'
import type { ProjectEnv } from '../base/shell'
import type { StepResult } from '../project/host'
import { readBlockedPrograms, readList } from './guard/shared-list'
import { guardVariables } from './guard/variables'

/** One run of Node, by default in the project's folder. */
export interface NodeRun {
  args: string[]
  cwd?: string
  env?: NodeJS.ProcessEnv
}

/**
 * Runs each in turn, until one fails. Their writes to the project go to an overlay in `scratch`,
 * where the next run sees them.
 */
export async function runGuarded(
  { projectDir, shell }: ProjectEnv,
  scratch: string,
  runs: NodeRun[],
  listsUsed = false,
): Promise<StepResult> {
  const result = { passed: true, stdout: '', output: '' }
  for (const { args, cwd = projectDir, env: own } of runs) {
    const given = { ...shell.env, ...own }
    const env = { ...given, ...guardVariables(given, { projectDir, scratch, listsUsed }) }
    const { passed, stdout, output } = await shell.run(process.execPath, args, { cwd, env })
    result.passed = passed
    result.stdout += stdout
    result.output += output
    if (!passed) break
  }
  return { ...result, blockedPrograms: readBlockedPrograms(scratch) }
}

/** Runs a build with a temporary output folder, and a file in which it lists what it reads. */
export function buildInScratch(
  projectEnv: ProjectEnv,
  runFor: (outputDir: string, report: string) => NodeRun,
  isBundled: (file: string) => boolean,
): Promise<StepResult> {
  return withScratchFolder(async scratch => {
    const report = path.join(scratch, 'bundled.txt')
    const run = runFor(path.join(scratch, 'dist'), report)
    const result = await runGuarded(projectEnv, scratch, [run], true)
    const listed = isFile(report) ? fs.readFileSync(report, 'utf8').split('\n') : []
    const read = listed
      .filter(isFile)
      .map(file => path.resolve(file))
      .map(file => projectEnv.workspace?.behindLinks(file) ?? file)
    const hasUsed = testUsed([...read, ...readList(scratch, 'used')])
    return { ...result, bundled: new Set(read.filter(isBundled)), hasUsed }
  })
}

/** Gives a test of whether one of these paths leads to a file. A path may end in `*` or `**`. */
function testUsed(paths: string[]): (file: string) => boolean {
  const realPathOf = memoize((fsPath: string) => REAL_DISK.realPathOf(fsPath))
  // A deleted file has no real path any more, but its folder has.
  const keyOf = (fsPath: string): string =>
    foldName(path.join(realPathOf(path.dirname(fsPath)), path.basename(fsPath)))
  const used = new Set(paths.map(fsPath => keyOf(realPathOf(fsPath))))
  return file => {
    const folder = path.dirname(file)
    const globs = [path.join(folder, '*'), ...ancestorsOf(folder).map(one => path.join(one, '**'))]
    return [file, ...globs].some(fsPath => used.has(keyOf(fsPath)))
  }
}
