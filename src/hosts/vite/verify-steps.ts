import path from 'node:path'
import type { ProjectEnv } from '../../base/shell'
import type { Step } from '../../project/host'
import { buildInScratch } from '../run-guarded'
import type { ViteRun } from './protocol'
import { nameOfRun, spawnOptionsOf } from './runs'

/** A build that writes nothing, and reports the files that it read. */
export function buildStep(projectEnv: ProjectEnv, run: ViteRun, name = nameOfRun(run)): Step {
  const { projectDir } = projectEnv
  const program = path.join(__dirname, 'build-vite.js')
  return {
    name,
    isBuild: true,
    run: () =>
      buildInScratch(
        projectEnv,
        (outputDir, report) => ({
          args: [program, projectDir, report, outputDir, JSON.stringify(run)],
          ...spawnOptionsOf(projectDir, run),
        }),
        file => !/node_modules[\\/]\./.test(file),
      ),
  }
}
