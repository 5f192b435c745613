/** How long a program has to end by itself before it is killed. */
export const GRACE_MS = 1000

/**
 * A negative target is a process group. False if the target does not exist. Signal 0 only tests for
 * it.
 */
export function sendSignal(target: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(target, signal)
  } catch {
    return false
  }
}
