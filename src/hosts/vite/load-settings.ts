import fs from 'node:fs'
import type { Settings } from '../../aliases/alias'
import { AutoAliasError } from '../../base/errors'
import { askSyncCached } from '../ask-sync'
import type { Reported, ViteJob } from './protocol'
import { runsOf, surroundingsOf } from './runs'

/** Our plugin's settings, for code that runs outside Vite. Undefined where the config lacks it. */
export function loadViteSettings(folder: string): Settings | undefined {
  const projectDir = fs.realpathSync(folder)
  const question: ViteJob = { projectDir, run: runsOf(projectDir).development }
  const answer = askSyncCached<Reported>({
    program: 'report-vite.js',
    question,
    ...surroundingsOf(projectDir, question.run),
  })
  if ('error' in answer)
    throw new AutoAliasError(`The project's Vite config does not load: ${answer.error}`)
  return answer.facts.settings
}
