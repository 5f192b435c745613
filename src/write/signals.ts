export const STOP_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const

let isHolding = false

/**
 * Lets the synchronous work that follows end before Ctrl-C takes effect. With no listener, a signal
 * stops Node at once; with one, it waits for the event loop.
 */
export function holdSignals(): void {
  if (isHolding) return
  const release = (): void => {
    for (const signal of STOP_SIGNALS) process.off(signal, passOn)
    isHolding = false
  }
  const passOn = (signal: NodeJS.Signals): void => {
    release()
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal)
  }
  isHolding = true
  // Prepended, so that `passOn` still counts a listener that was added with `once`.
  for (const signal of STOP_SIGNALS) process.prependListener(signal, passOn)
  // Waits two turns of the event loop, since signals are read between them.
  setImmediate(() => setImmediate(release))
}
