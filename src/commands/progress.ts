import type { OnProgress } from '../base/progress'
import type { StepResult } from '../project/host'

const CLEAR_LINE = '\r\x1b[K'
const REDRAW_MS = 100
/** A run that ends sooner shows nothing. */
const QUIET_MS = 300
/** In a log, a long run says now and then that it is alive. */
const LOG_MS = 15_000

/**
 * Runs `action` with a progress line on standard error: how far it is, and how long the command has
 * taken.
 */
export async function withProgress<T>(
  label: string,
  action: (onProgress: OnProgress) => Promise<T>,
): Promise<T> {
  const { isTTY } = process.stderr
  let nextDraw = Date.now() + (isTTY ? QUIET_MS : LOG_MS)
  let count = ''
  const draw = (): void => {
    if (Date.now() < nextDraw) return
    const text = `${label}${count}, ${Math.round(process.uptime())} s`
    process.stderr.write(isTTY ? CLEAR_LINE + text : `${text}\n`)
    nextDraw = Date.now() + (isTTY ? REDRAW_MS : LOG_MS)
  }
  // The timer redraws while we wait for another program. Our own synchronous work redraws through
  // `onProgress`.
  const clock = setInterval(draw, QUIET_MS).unref()
  try {
    return await action((done, total) => {
      count = ` ${done} of ${total} files`
      draw()
    })
  } finally {
    clearInterval(clock)
    if (isTTY) process.stderr.write(CLEAR_LINE)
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
