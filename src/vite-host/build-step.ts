import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { isFile } from '../base/paths'
import { runProgram } from '../base/run'
import type { Step } from '../host/types'
import { nameOfRun } from './runs'
import type { ViteRun } from './types'

/** A build that writes nothing, and tells what it read. */
export function buildStep(projectDir: string, run: ViteRun, name = nameOfRun(run)): Step {
  return {
    name,
    async run(onStart) {
      const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-verify-'))
      const report = path.join(scratch, 'bundled.txt')
      try {
        const program = path.join(__dirname, 'build-vite.js')
        const args = [program, report, path.join(scratch, 'dist'), JSON.stringify(run)]
        const env = { NODE_ENV: undefined, CI: 'true', ...run.env }
        const outcome = await runProgram(process.execPath, args, { cwd: projectDir, env, onStart })
        const read = isFile(report) ? fs.readFileSync(report, 'utf8').split('\n') : []
        const bundled = read.filter(isFile).map(file => path.resolve(file))
        return {
          ...outcome,
          bundled: new Set(bundled.filter(file => !/node_modules[\\/]\./.test(file))),
        }
      } finally {
        fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
      }
    },
  }
}
