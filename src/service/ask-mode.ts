import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import v8 from 'node:v8'
import type { Redirect } from '../base/disk'
import { runProgram } from '../base/run'
import type { Load, Loading } from '../host/types'
import type { BuildFacts } from './build-facts'
import type { Mode } from './modes'

const TIMEOUT_MS = 120_000

export interface ModeQuestion {
  projectDir: string
  mode: string
  loads?: Load[]
  redirects?: Redirect[]
}

export type ModeAnswer = { facts: BuildFacts; loadings?: Loading[] } | { error: string }

/** In another process, since a config reads its mode from the environment as it loads. */
export async function askMode(
  projectDir: string,
  { mode, env }: Mode,
  asked: Pick<ModeQuestion, 'loads' | 'redirects'> = {},
): Promise<ModeAnswer> {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-mode-'))
  const file = path.join(scratch, 'exchange')
  try {
    const question: ModeQuestion = { projectDir, mode, ...asked }
    fs.writeFileSync(file, v8.serialize(question))
    const { passed, output } = await runProgram(
      process.execPath,
      [path.join(__dirname, 'report-mode.js'), file],
      {
        cwd: projectDir,
        env: { NODE_ENV: undefined, ...env, VUE_CLI_CONTEXT: projectDir },
        timeout: TIMEOUT_MS,
      },
    )
    const answer = v8.deserialize(fs.readFileSync(file))
    // A config may end the process before there is an answer.
    const isAnswered = passed && ('facts' in answer || 'error' in answer)
    return isAnswered ? answer : { error: output.trim() || 'its process ended' }
  } finally {
    fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 3 })
  }
}
