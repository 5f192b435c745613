import path from 'node:path'
import type { Input } from '../base/cache/fingerprints'
import { warnOnce } from '../base/log'
import type { Outcome, Shell } from '../base/shell'
import { askNode, keep, recall, runRecorded } from './ask-node'
import type { NodeQuestion } from './ask-node'
import { awaitLetter, hasArrived, open, send } from './letters'
import { PATIENCE_MS, STILL_LOADING, TIMEOUT_MS } from './patience'

const MOST_LINES = 10
/** Each holds a loaded config in memory. */
const MOST_HELD = 6

export interface Exchange extends NodeQuestion {
  /** A file beside this one, once it is built. It calls `answerGuarded`. */
  program: string
  question: object
}

export type Answer<Facts> = Facts | { error: string }

export function ask<Facts extends object>(
  shell: Shell,
  exchange: Exchange,
): Promise<Answer<Facts>> {
  return askNode(shell, { ...exchange, timeout: TIMEOUT_MS }, (runNode, scratch) =>
    converse<Facts>(exchange, runNode, scratch),
  )
}

interface Early<Facts> {
  answer: Facts
  inputs?: Input[]
}

/** A program that has answered, and stays for one more question. */
export interface Held<Facts> {
  answer: Answer<Facts>
  /** As `ask`, which takes over once the program has gone. */
  askNext<Next extends object>(exchange: Exchange): Promise<Answer<Next>>
}

/** For a program that calls `answerEarly`. Undefined where none can be held, or it soon fails. */
export async function askAndHold<Facts extends object>(
  shell: Shell,
  first: Exchange,
): Promise<Held<Facts> | undefined> {
  const { waiting } = shell.firstReading ?? {}
  if (!waiting || waiting.size >= MOST_HELD) return undefined
  let folder = ''
  let lastAskedAt = Date.now()
  const isThere = (): boolean => waiting.has(release) && hasArrived(folder, 'question')
  const sendNext = (question?: object): void => {
    if (isThere()) send(folder, 'next', question)
    waiting.delete(release)
    lastAskedAt = Date.now()
  }
  const release = (): void => sendNext()
  const hasTimeLeft = (): boolean => Date.now() - lastAskedAt < TIMEOUT_MS
  const getsMoreTime = (): boolean => hasArrived(folder, 'early') && (isThere() || hasTimeLeft())
  waiting.add(release)
  const job = { ...first, timeout: TIMEOUT_MS, getsMoreTime }
  const ending = runRecorded(shell, job, (runNode, scratch) => {
    // This is called at once.
    folder = scratch
    return converse<object>(first, runNode, scratch)
  }).finally(() => waiting.delete(release))

  const early = await awaitLetter<Early<Facts>>(folder, 'early', isThere)
  if (!early) {
    const { answer } = await ending
    return shell.firstReading && hasTimeLeft()
      ? undefined
      : { answer: answer as Answer<Facts>, askNext: next => ask(shell, next) }
  }
  return {
    answer: keep(shell, first, early.answer, early.inputs),
    async askNext<Next extends object>(next: Exchange) {
      if (!isThere()) return ask<Next>(shell, next)
      const kept = recall<Next>(shell, next)
      sendNext(kept ? undefined : next.question)
      if (kept) return kept
      const { answer, inputs } = await ending
      return keep(shell, next, answer as Answer<Next>, inputs)
    },
  }
}

async function converse<Facts>(
  { program, question }: Exchange,
  runNode: (args: string[]) => Promise<Outcome>,
  scratch: string,
): Promise<Answer<Facts>> {
  send(scratch, 'question', question)
  // This process may have been too busy to see the other one end.
  const hasAnswered = (): boolean => hasArrived(scratch, 'answer') || hasArrived(scratch, 'early')
  const notice = setTimeout(() => hasAnswered() || warnOnce(STILL_LOADING), PATIENCE_MS)
  const { passed, output } = await runNode([path.join(__dirname, program), scratch])
  clearTimeout(notice)
  // A config may end the process before there is an answer, and say why.
  if (passed && hasArrived(scratch, 'answer')) return open(scratch, 'answer')
  const lastWords = output
    .trim()
    .split(/\s*\n\s*/)
    .slice(-MOST_LINES)
    .join(' ')
  return { error: lastWords || 'its process ended' }
}
