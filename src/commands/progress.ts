const REDRAW_MS = 100
/** A run that ends sooner shows nothing. */
const QUIET_MS = 300

/** Runs `action` on each file, with a line of progress on a terminal. */
export async function mapWithProgress<T>(
  files: string[],
  label: string,
  action: (file: string) => Promise<T>,
): Promise<T[]> {
  const results: T[] = []
  const draw = (text: string): unknown =>
    process.stderr.isTTY && process.stderr.write(`\r\x1b[K${text}`)
  let nextDraw = Date.now() + QUIET_MS
  try {
    for (const file of files) {
      results.push(await action(file))
      if (Date.now() < nextDraw) continue
      draw(`${label} ${results.length} of ${files.length} files`)
      nextDraw = Date.now() + REDRAW_MS
    }
    return results
  } finally {
    draw('')
  }
}
