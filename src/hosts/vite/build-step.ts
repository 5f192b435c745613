import path from 'node:path'
import type { Site } from '../../base/shell'
import type { Step } from '../../project/host'
import { buildInScratch } from '../scratch-build'
import type { ViteRun } from './protocol'
import { nameOfRun, surroundingsOf } from './runs'

/** A build that writes nothing, and tells what it read. */
export function buildStep({ projectDir, shell }: Site, run: ViteRun, name = nameOfRun(run)): Step {
  const program = path.join(__dirname, 'build-vite.js')
  const { cwd, env } = surroundingsOf(projectDir, run)
  return {
    name,
    run: () =>
      buildInScratch(
        (outputDir, report) => {
          const args = [program, projectDir, report, outputDir, JSON.stringify(run)]
          return shell.run(process.execPath, args, { cwd, env: { CI: 'true', ...env } })
        },
        file => !/node_modules[\\/]\./.test(file),
      ),
  }
}
