import type { OnProgress } from '../base/progress'

const REDRAW_MS = 100
/** A run that ends sooner shows nothing. */
const QUIET_MS = 300
/** In a log, a long run says now and then that it is alive. */
const LOG_MS = 15_000

/** Runs `action` with a line of progress on standard error. */
export async function withProgress<T>(
  label: string,
  action: (onProgress: OnProgress) => Promise<T>,
): Promise<T> {
  const { isTTY } = process.stderr
  const clearLine = '\r\x1b[K'
  let nextDraw = Date.now() + (isTTY ? QUIET_MS : LOG_MS)
  try {
    return await action((done, total) => {
      if (Date.now() < nextDraw) return
      const text = `${label} ${done} of ${total} files`
      process.stderr.write(isTTY ? clearLine + text : `${text}\n`)
      nextDraw = Date.now() + (isTTY ? REDRAW_MS : LOG_MS)
    })
  } finally {
    if (isTTY) process.stderr.write(clearLine)
  }
}
