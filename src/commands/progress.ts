import { unrecorded } from '../base/cache/unrecorded'
import { activity, describePhase, type Phase } from '../base/phases'
import { lastOf } from '../base/records'
import type { StepResult } from '../project/host'

const CLEAR_LINE = '\r\x1b[K'
const REDRAW_MS = 100
/** A run that ends sooner shows nothing. */
const QUIET_MS = 300
/** In a log, a long run says now and then that it is alive. */
const LOG_MS = 10_000

/** Progress is no part of the output that is cached. */
const write = (text: string): unknown => unrecorded(() => process.stderr.write(text))

/**
 * Shows the running phase on standard error, with its package and the command's time so far, until
 * the returned function is called.
 */
export function showProgress(projectDir: string): () => void {
  const { isTTY } = process.stderr
  /** Each running phase, with how far it is. */
  const running = new Map<Phase, string>()
  let nextDraw = Date.now() + (isTTY ? QUIET_MS : LOG_MS)
  let isDrawn = false

  const clear = (): void => {
    if (isDrawn) write(CLEAR_LINE)
    isDrawn = false
  }
  const draw = (): void => {
    // Phases nest, and the latest is the most precise.
    const [phase, count] = lastOf([...running]) ?? []
    if (!phase || Date.now() < nextDraw) return
    const text = `${Math.round(process.uptime())} s  ${describePhase(phase, projectDir)}${count}`
    // A line that wraps could not be cleared. The cursor goes back, so that a warning overwrites it.
    const width = (process.stderr.columns || Infinity) - 1
    write(isTTY ? `${CLEAR_LINE}${text.slice(0, width)}\r` : `${text}\n`)
    isDrawn = isTTY
    nextDraw = Date.now() + (isTTY ? REDRAW_MS : LOG_MS)
  }
  const onProgress = (phase: Phase, done?: number, total?: number): void => {
    running.set(phase, total ? ` (${done} of ${total} files)` : '')
    if (Date.now() >= nextDraw) draw()
  }
  const onEnd = (phase: Phase): void => {
    running.delete(phase)
    if (running.size === 0) clear()
  }

  // The timer redraws while we wait for another program. Our own synchronous work redraws through
  // the events.
  const clock = setInterval(draw, QUIET_MS).unref()
  activity.on('start', onProgress).on('progress', onProgress).on('end', onEnd)
  return () => {
    activity.off('start', onProgress).off('progress', onProgress).off('end', onEnd)
    clearInterval(clock)
    clear()
  }
}

/** Runs a step. Standard error shows a clock meanwhile, and then how it ended. */
export async function withClock(run: () => Promise<StepResult>): Promise<StepResult> {
  const { isTTY } = process.stderr
  const started = Date.now()
  const elapsed = (): string => `${Math.round((Date.now() - started) / 1000)} s`
  const draw = (): unknown =>
    process.stderr.write(isTTY ? `${CLEAR_LINE}  ${elapsed()}` : `  ${elapsed()} so far\n`)
  const clock = setInterval(draw, isTTY ? REDRAW_MS : LOG_MS)
  const result = await run().finally(() => {
    clearInterval(clock)
    if (isTTY) process.stderr.write(CLEAR_LINE)
  })
  console.error(`  ${result.passed ? 'passed in' : 'failed after'} ${elapsed()}`)
  return result
}
