import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import v8 from 'node:v8'
import { runProgram } from '../base/run'

// A question to a program of ours, and its answer, go through one file: a config may print.

const TIMEOUT_MS = 120_000

export interface Exchange {
  /** A file beside this one, once it is built. */
  program: string
  question: object
  cwd: string
  env: NodeJS.ProcessEnv
}

type Answer<Facts> = Facts | { error: string }

export async function ask<Facts>({
  program,
  question,
  cwd,
  env,
}: Exchange): Promise<Answer<Facts>> {
  const file = writeQuestion(question)
  const args = [path.join(__dirname, program), file]
  const { passed, output } = await runProgram(process.execPath, args, {
    cwd,
    env,
    timeout: TIMEOUT_MS,
  })
  return takeAnswer(file, passed, output)
}

function writeQuestion(question: object): string {
  const file = path.join(fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-mode-')), 'exchange')
  fs.writeFileSync(file, v8.serialize(question))
  return file
}

function takeAnswer<Facts>(file: string, passed: boolean, output: string): Answer<Facts> {
  try {
    const answer = v8.deserialize(fs.readFileSync(file))
    // A config may end the process before there is an answer.
    const isAnswered = passed && ('facts' in answer || 'error' in answer)
    return isAnswered ? answer : { error: output.trim() || 'its process ended' }
  } finally {
    fs.rmSync(path.dirname(file), { recursive: true, force: true, maxRetries: 3 })
  }
}
