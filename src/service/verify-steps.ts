import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { findPackage, readManifest, scriptCommands } from '../base/manifest'
import type { Manifest } from '../base/manifest'
import { isFile } from '../base/paths'
import { valueAt } from '../base/records'
import { runProgram } from '../base/run'
import type { Outcome, RunOptions } from '../base/run'
import type { Step, StepResult } from '../host/types'
import { isTsConfig } from '../sync/tsconfig'
import { BUNDLED_FILES_VARIABLE } from '../webpack/bundled-files'
import type { Service } from './types'

/**
 * Flags of the project's scripts that would make a step write, wait or differ. The first kind takes
 * a value.
 */
const OVERRIDDEN_WITH_VALUE = /^--(mode|dest)$/
const OVERRIDDEN =
  /^--(mode=|dest=|watch|fix|no-fix|report|modern|dashboard|coverage|update)|^-[uw]$/
/** A resolver reads these, and which of them depends on the path that it takes. */
const NOT_BUNDLED = /^(package\.json|auto-alias\.d\.ts(\.map)?)$/

/** A development build, and the project's lint and unit tests where it has them. */
export function findVerifySteps({ context: projectDir, commands }: Service): Step[] {
  const manifest = readManifest(projectDir)
  const bin = path.join(
    findPackage(projectDir, '@vue/cli-service') ?? '',
    'bin',
    'vue-cli-service.js',
  )
  const runService = (
    command: string,
    flags: string[],
    onStart: RunOptions['onStart'],
    env = {},
  ): Promise<Outcome> =>
    // Under CI, Jest writes no snapshot and no runner waits for changes.
    runProgram(process.execPath, [bin, command, ...ownArguments(manifest, command), ...flags], {
      cwd: projectDir,
      env: { CI: 'true', ...env },
      onStart,
    })

  const build = async (onStart: RunOptions['onStart']): Promise<StepResult> => {
    const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-verify-'))
    const report = path.join(scratch, 'bundled.txt')
    try {
      const flags = ['--mode', 'development', '--dest', path.join(scratch, 'dist'), '--no-module']
      const outcome = await runService('build', flags, onStart, {
        [BUNDLED_FILES_VARIABLE]: report,
      })
      const read = isFile(report) ? fs.readFileSync(report, 'utf8').split('\n') : []
      const bundled = read.filter(
        file => isFile(file) && !isTsConfig(file) && !NOT_BUNDLED.test(path.basename(file)),
      )
      return { ...outcome, bundled: new Set(bundled.map(file => path.resolve(file))) }
    } finally {
      fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
    }
  }

  const steps: Step[] = [{ name: 'build', run: build }]
  if (commands.lint)
    steps.push({ name: 'lint', run: onStart => runService('lint', ['--no-fix'], onStart) })
  if (commands['test:unit']) {
    steps.push({ name: 'test:unit', run: onStart => runService('test:unit', [], onStart) })
  } else if (valueAt(manifest, ['scripts', 'test:unit'])) {
    const options = { cwd: projectDir, env: { CI: 'true' }, shell: true }
    steps.push({
      name: 'test:unit',
      run: onStart => runProgram('npm run test:unit', [], { ...options, onStart }),
    })
  }
  return steps
}

/** What the script of that name passes to the command, such as the entry of a library. */
function ownArguments(manifest: Manifest, command: string): string[] {
  const startOf = (words: string[]): number =>
    words.findIndex(
      (word, index) => word === command && words[index - 1]?.includes('vue-cli-service'),
    )
  const { words = [] } =
    scriptCommands(manifest).find(
      ({ script, words }) => script === command && startOf(words) !== -1,
    ) ?? {}
  return words
    .slice(startOf(words) + 1)
    .filter(
      (word, index, all) =>
        !OVERRIDDEN.test(word) &&
        !OVERRIDDEN_WITH_VALUE.test(word) &&
        !OVERRIDDEN_WITH_VALUE.test(all[index - 1] ?? ''),
    )
}
