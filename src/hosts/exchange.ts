import path from 'node:path'
import { unrecorded } from '../base/cache/unrecorded'
import { warnOnce } from '../base/log'
import { inPhase } from '../base/phases'
import type { RunResult, Shell } from '../base/shell'
import {
  cacheAnswer,
  findCached,
  runRecorded,
  type NodeQuestion,
  type RecordedAnswer,
} from './ask-node'
import { awaitMessage, hasMessage, readMessage, sendMessage } from './messages'
import { NOTICE_AFTER_MS, STILL_LOADING, TIMEOUT_MS } from './timeouts'

const MAX_LINES = 10
/** The most child processes that stay open. Each holds a loaded config in memory. */
const MAX_OPEN = 6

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
  return inPhase(exchange.phase, () =>
    runRecorded(shell, { ...exchange, timeout: TIMEOUT_MS }, (runNode, scratch) =>
      runExchange<Facts>(exchange, runNode, scratch),
    ),
  )
}

/** A child process that has answered, and stays open for one more question. */
export interface OpenChild<Facts> {
  answer: ChildAnswer<Facts>
  /** As `askRecorded`, but asks the open process unless it has ended. */
  askNext<Next>(exchange: Exchange): Promise<RecordedAnswer<ChildAnswer<Next>>>
  /** Ends the process, if it is still waiting. */
  release(): void
}

/**
 * Asks a program that calls `answerEarly`. Undefined if no process can be kept open, or if it fails
 * quickly.
 */
export async function askAndKeepOpen<Facts extends object>(
  shell: Shell,
  first: Exchange,
): Promise<OpenChild<Facts> | undefined> {
  const { waiting } = shell.firstReading ?? {}
  if (!waiting || waiting.size >= MAX_OPEN) return undefined
  let folder = ''
  let lastAskedAt = Date.now()
  const isThere = (): boolean => waiting.has(release) && hasMessage(folder, 'question')
  const sendNext = (question?: object): void => {
    if (isThere()) sendMessage(folder, 'next', question)
    waiting.delete(release)
    lastAskedAt = Date.now()
  }
  const release = (): void => sendNext()
  const hasTimeLeft = (): boolean => Date.now() - lastAskedAt < TIMEOUT_MS
  const getsMoreTime = (): boolean => hasMessage(folder, 'early') && (isThere() || hasTimeLeft())
  waiting.add(release)
  const job = { ...first, timeout: TIMEOUT_MS, getsMoreTime }
  const ending = runRecorded(shell, job, (runNode, scratch) => {
    // This callback runs synchronously, so `folder` is set before its first use.
    folder = scratch
    return runExchange<object>(first, runNode, scratch)
  }).finally(() => waiting.delete(release))

  const early = await inPhase(first.phase, () =>
    awaitMessage<RecordedAnswer<Facts>>(folder, 'early', isThere),
  )
  const recorded = early ?? ((await ending) as RecordedAnswer<ChildAnswer<Facts>>)
  if (!early && shell.firstReading && hasTimeLeft()) return undefined
  return {
    answer: cacheAnswer(shell, first, recorded),
    release,
    askNext<Next>(next: Exchange) {
      if (!isThere()) return askRecorded<Next>(shell, next)
      sendNext(next.question)
      return inPhase(next.phase, () => ending as Promise<RecordedAnswer<ChildAnswer<Next>>>)
    },
  }
}

async function runExchange<Facts>(
  { program, question }: Exchange,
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
  const lastWords = output
    .trim()
    .split(/\s*\n\s*/)
    .slice(-MAX_LINES)
    .join(' ')
  return { error: lastWords || 'its process ended' }
}
