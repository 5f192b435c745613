import fs from 'node:fs'
import path from 'node:path'
import { findPackage } from '../../base/manifest'
import type { ProjectEnv } from '../../base/shell'
import { isTsConfig } from '../../editor-files/tsconfig'
import type { StepResult } from '../../project/host'
import { withoutFlags } from '../../syntax/shell/arguments'
import { buildInScratch } from '../run-guarded'

/** Flags of the project's scripts that would make a build wait or differ. */
const OVERRIDDEN_WITH_VALUE = /^--(mode|dest)$/
const OVERRIDDEN = /^--(watch|report|report-json|modern|dashboard|open)$/
/**
 * Files that a resolver reads. Which of them it reads depends on the path that it takes, so they do
 * not count.
 */
const NOT_BUNDLED = /^(package\.json|auto-alias\.d\.ts(\.map)?)$/

export function serviceProgramOf(projectDir: string): string {
  const service = findPackage(projectDir, '@vue/cli-service') ?? ''
  return path.join(service, 'bin', 'vue-cli-service.js')
}

/**
 * Builds without any output, and returns the files that the build read. With `only-reads`, no
 * checker runs.
 */
export function runBuild(
  projectEnv: ProjectEnv,
  purpose: 'checks' | 'only-reads',
  mode: string,
  args: string[],
  env: NodeJS.ProcessEnv = {},
): Promise<StepResult> {
  const program = path.join(__dirname, 'build-vue-cli.js')
  const service = fs.realpathSync(serviceProgramOf(projectEnv.projectDir))
  return buildInScratch(
    projectEnv,
    (outputDir, report) => {
      const flags = ['--mode', mode, '--dest', outputDir, '--no-module']
      return { args: [program, report, purpose, service, ...args, ...flags], env }
    },
    file => !isTsConfig(file) && !NOT_BUNDLED.test(path.basename(file)),
  )
}

/** The arguments of a script that our own build keeps, such as the entry of a library. */
export function withoutOverridden(args: string[]): string[] {
  return withoutFlags(args, OVERRIDDEN, OVERRIDDEN_WITH_VALUE)
}
