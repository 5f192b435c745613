import path from 'node:path'
import { findPackage } from '../../base/manifest'
import type { Outcome, Site } from '../../base/shell'
import { isTsConfig } from '../../editor-files/tsconfig'
import type { StepResult } from '../../project/host'
import { withoutFlags } from '../../syntax/shell/arguments'
import { buildInScratch } from '../scratch-build'
import { BUNDLED_FILES_VARIABLE } from './webpack/bundled-files'

/**
 * Flags of the project's scripts that would make a run write, wait or differ. The first kind takes
 * a value.
 */
const OVERRIDDEN_WITH_VALUE = /^--(mode|dest)$/
const OVERRIDDEN =
  /^--(mode=|dest=|watch|fix|no-fix|report|modern|dashboard|coverage|update|open)|^-[uw]$/
/** A resolver reads these, and which of them depends on the path that it takes. */
const NOT_BUNDLED = /^(package\.json|auto-alias\.d\.ts(\.map)?)$/

export function serviceProgramOf(projectDir: string): string {
  const service = findPackage(projectDir, '@vue/cli-service') ?? ''
  return path.join(service, 'bin', 'vue-cli-service.js')
}

/** Runs the project's `vue-cli-service` in a process of its own. */
export function runService(
  { projectDir, shell }: Site,
  args: string[],
  env: NodeJS.ProcessEnv = {},
): Promise<Outcome> {
  // Under CI, Jest writes no snapshot and no runner waits for changes.
  const options = { cwd: projectDir, env: { CI: 'true', ...env } }
  return shell.run(process.execPath, [serviceProgramOf(projectDir), ...args], options)
}

/** Builds into a temporary folder, and gives the files that the build read. */
export function runBuild(
  site: Site,
  mode: string,
  args: string[],
  variables: NodeJS.ProcessEnv = {},
): Promise<StepResult> {
  return buildInScratch(
    site,
    (outputDir, report) => {
      const flags = ['--mode', mode, '--dest', outputDir, '--no-module']
      const env = { ...variables, [BUNDLED_FILES_VARIABLE]: report }
      return runService(site, ['build', ...args, ...flags], env)
    },
    file => !isTsConfig(file) && !NOT_BUNDLED.test(path.basename(file)),
  )
}

/** What a run of ours keeps of a script's arguments, such as the entry of a library. */
export function withoutOverridden(args: string[]): string[] {
  return withoutFlags(args, OVERRIDDEN, OVERRIDDEN_WITH_VALUE)
}
