const shown = new Set<string>()

/** Warnings go to standard error, which keeps `--json` and `inspect` output clean. */
export function warn(message: string): void {
  console.warn(`[auto-alias] ${message}`)
}

/** For code that runs on each rebuild or each request. */
export function warnOnce(message: string): void {
  if (shown.has(message)) return
  shown.add(message)
  warn(message)
}

/**
 * Sends all output to standard error until the returned function is called, since our own output
 * may be JSON.
 */
export function divertOutput(): () => void {
  const { write } = process.stdout
  process.stdout.write = process.stderr.write.bind(process.stderr)
  return () => {
    process.stdout.write = write
  }
}
