import fs from 'node:fs'
import type { Settings } from '../../aliases/alias'
import { AutoAliasError } from '../../base/errors'
import { Shell } from '../../base/shell'
import { askSyncCached } from '../ask-sync'
import { buildOf } from './builds'
import type { ViteJob, ViteReport } from './protocol'
import { runsOf, spawnOptionsOf } from './runs'

/** The settings that the commands use, loaded synchronously for code that another tool calls. */
export function loadViteSettings(folder: string): Settings {
  const projectDir = fs.realpathSync(folder)
  const question: ViteJob = { projectDir, run: runsOf(projectDir).development }
  const answer = askSyncCached<ViteReport>({
    program: 'report-vite.js',
    question,
    ...spawnOptionsOf(projectDir, question.run),
  })
  if ('error' in answer)
    throw new AutoAliasError(`The project's Vite config does not load: ${answer.error}`)
  const projectEnv = { projectDir, shell: new Shell(process.env) }
  return buildOf(projectEnv, question.run, answer.facts).table.settings
}
