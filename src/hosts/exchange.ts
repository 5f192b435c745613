import path from 'node:path'
import { unrecorded } from '../base/cache/unrecorded'
import { warnOnce } from '../base/log'
import { findProjectDir, hasBrokenManifest } from '../base/manifest'
import { inPhase } from '../base/phases'
import type { RunResult, Shell } from '../base/shell'
import {
  cacheAnswer,
  findCached,
  runRecorded,
  type NodeQuestion,
  type RecordedAnswer,
} from './ask-node'
import { hasMessage, readMessage, sendMessage } from './messages'
import { NOTICE_AFTER_MS, STILL_LOADING, TIMEOUT_MS } from './timeouts'

const MAX_LINES = 10

export interface Exchange extends NodeQuestion {
  /** The child's script in `dist`. It must call `answerGuarded`. */
  program: string
  question: object
}

export type ChildAnswer<Facts> = Facts | { error: string }

export async function ask<Facts extends object>(
  shell: Shell,
  exchange: Exchange,
): Promise<ChildAnswer<Facts>> {
  return (
    findCached<Facts>(shell, exchange) ??
    cacheAnswer(shell, exchange, await askRecorded<Facts>(shell, exchange))
  )
}

/** Asks a new process, and leaves it to the caller to cache the answer. */
export function askRecorded<Facts>(
  shell: Shell,
  exchange: Exchange,
): Promise<RecordedAnswer<ChildAnswer<Facts>>> {
  const start = (): Promise<RecordedAnswer<ChildAnswer<Facts>>> =>
    runRecorded(shell, { ...exchange, timeout: TIMEOUT_MS }, (runNode, scratch) =>
      runExchange<Facts>(exchange, runNode, scratch),
    )
  return shell.pool.run(exchange.cwd, () => inPhase(exchange.phase, start))
}

export async function runExchange<Facts>(
  { program, question, cwd }: Exchange,
  runNode: (args: string[]) => Promise<RunResult>,
  scratch: string,
): Promise<ChildAnswer<Facts>> {
  sendMessage(scratch, 'question', question)
  // This process may have been too busy to notice that the child has answered.
  const hasAnswered = (): boolean => hasMessage(scratch, 'answer') || hasMessage(scratch, 'early')
  const notice = setTimeout(
    () => hasAnswered() || unrecorded(() => warnOnce(STILL_LOADING)),
    NOTICE_AFTER_MS,
  )
  const { passed, output } = await runNode([path.join(__dirname, program), scratch])
  clearTimeout(notice)
  // A config may end the process before there is an answer, and print why.
  if (passed && hasMessage(scratch, 'answer')) return readMessage(scratch, 'answer')
  // Node itself stops at such a file, before our code runs.
  if (hasBrokenManifest(findProjectDir(cwd)))
    return { error: 'package.json is not valid JSON. Correct that first.' }
  const lastWords = output
    .trim()
    .split(/\s*\n\s*/)
    .slice(-MAX_LINES)
    .join(' ')
  return { error: lastWords || 'its process ended' }
}
