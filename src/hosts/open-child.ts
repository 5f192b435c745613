import { inPhase } from '../base/phases'
import type { IdleProcess } from '../base/process-pool'
import type { Shell } from '../base/shell'
import { cacheAnswer, runRecorded, type RecordedAnswer } from './ask-node'
import { askRecorded, runExchange, type ChildAnswer, type Exchange } from './exchange'
import { awaitMessage, hasMessage, sendMessage } from './messages'
import { TIMEOUT_MS } from './timeouts'

/** A child process that has answered, and stays open for one more question. */
export interface OpenChild<Facts> {
  answer: ChildAnswer<Facts>
  /** As `askRecorded`, but asks the open process unless it has ended. */
  askNext<Next>(exchange: Exchange): Promise<RecordedAnswer<ChildAnswer<Next>>>
  /** Ends the process, if it is still waiting. */
  release(): void
}

/**
 * Asks a program that calls `answerEarly`. Undefined if the project is not being read, or if the
 * program fails quickly.
 */
export function askAndKeepOpen<Facts extends object>(
  shell: Shell,
  first: Exchange,
): Promise<OpenChild<Facts> | undefined> {
  if (!shell.firstReading) return Promise.resolve(undefined)
  return new Promise((resolve, reject) => {
    // The process keeps its room in the pool until it ends.
    shell.pool
      .run(first.cwd, async () => {
        const { opening, ending } = open<Facts>(shell, first)
        resolve(await opening)
        await ending
      })
      .catch(reject)
  })
}

function open<Facts extends object>(
  shell: Shell,
  first: Exchange,
): { opening: Promise<OpenChild<Facts> | undefined>; ending: Promise<unknown> } {
  let folder = ''
  let lastAskedAt = Date.now()
  let state: 'loading' | 'idle' | 'asked' | 'ended' = 'loading'
  const sendNext = (question?: object): boolean => {
    if (!shell.pool.removeIdle(idle) || !hasMessage(folder, 'question')) return false
    sendMessage(folder, 'next', question)
    state = 'asked'
    lastAskedAt = Date.now()
    return true
  }
  const idle: IdleProcess = { folder: first.cwd, release: () => void sendNext() }
  const hasTimeLeft = (): boolean => Date.now() - lastAskedAt < TIMEOUT_MS
  const getsMoreTime = (): boolean =>
    hasMessage(folder, 'early') && (state !== 'asked' || hasTimeLeft())
  const job = { ...first, timeout: TIMEOUT_MS, getsMoreTime }
  const ending = runRecorded(shell, job, (runNode, scratch) => {
    // This callback runs synchronously, so `folder` is set before its first use.
    folder = scratch
    return runExchange<object>(first, runNode, scratch)
  }).finally(() => {
    state = 'ended'
    shell.pool.removeIdle(idle)
  })

  const awaitFirstAnswer = async (): Promise<OpenChild<Facts> | undefined> => {
    type Early = RecordedAnswer<Facts> & { bytes: number }
    const early = await awaitMessage<Early>(folder, 'early', () => state === 'loading')
    const recorded = early ?? ((await ending) as RecordedAnswer<ChildAnswer<Facts>>)
    if (!early && shell.firstReading && hasTimeLeft()) return undefined
    if (early && state === 'loading') {
      state = 'idle'
      shell.pool.addIdle(idle, early.bytes)
      if (!shell.firstReading) idle.release()
    }
    return {
      answer: cacheAnswer(shell, first, recorded),
      release: idle.release,
      askNext<Next>(next: Exchange) {
        if (!sendNext(next.question)) return askRecorded<Next>(shell, next)
        return inPhase(next.phase, () => ending as Promise<RecordedAnswer<ChildAnswer<Next>>>)
      },
    }
  }
  return { opening: inPhase(first.phase, awaitFirstAnswer), ending }
}
