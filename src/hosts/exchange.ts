import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'
import { warnOnce } from '../base/log'
import type { Shell } from '../base/shell'
import { askNode } from './ask-node'
import type { NodeQuestion } from './ask-node'
import { PATIENCE_MS, STILL_LOADING } from './patience'

// A question to a program of ours, and its answer, go through files: a config may print.

const TIMEOUT_MS = 120_000
const MOST_LINES = 10

export interface Exchange extends NodeQuestion {
  /** A file beside this one, once it is built. It calls `answerWith`. */
  program: string
  question: object
}

type Answer<Facts> = Facts | { error: string }

export function ask<Facts extends object>(
  shell: Shell,
  { program, question, ...options }: Exchange,
): Promise<Answer<Facts>> {
  return askNode(shell, { ...options, timeout: TIMEOUT_MS }, async (runNode, scratch) => {
    const [questionFile, answerFile] = [
      path.join(scratch, 'question'),
      path.join(scratch, 'answer'),
    ]
    fs.writeFileSync(questionFile, v8.serialize(question))
    // This process may have been too busy to see the other one end.
    const notice = setTimeout(
      () => fs.existsSync(answerFile) || warnOnce(STILL_LOADING),
      PATIENCE_MS,
    )
    const args = [path.join(__dirname, program), questionFile, answerFile]
    const { passed, output } = await runNode(args)
    clearTimeout(notice)
    // A config may end the process before there is an answer, and say why.
    if (passed && fs.existsSync(answerFile)) return v8.deserialize(fs.readFileSync(answerFile))
    const lastWords = output
      .trim()
      .split(/\s*\n\s*/)
      .slice(-MOST_LINES)
      .join(' ')
    return { error: lastWords || 'its process ended' }
  })
}
