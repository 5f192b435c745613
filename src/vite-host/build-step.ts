import path from 'node:path'
import { runProgram } from '../base/run'
import { buildInScratch } from '../host/scratch-build'
import type { Step } from '../host/types'
import { nameOfRun } from './runs'
import type { ViteRun } from './types'

/** A build that writes nothing, and tells what it read. */
export function buildStep(projectDir: string, run: ViteRun, name = nameOfRun(run)): Step {
  const program = path.join(__dirname, 'build-vite.js')
  const env = { NODE_ENV: undefined, CI: 'true', ...run.env }
  return {
    name,
    run: onStart =>
      buildInScratch(
        (outputDir, report) => {
          const args = [program, report, outputDir, JSON.stringify(run)]
          return runProgram(process.execPath, args, { cwd: projectDir, env, onStart })
        },
        file => !/node_modules[\\/]\./.test(file),
      ),
  }
}
