/** How long a program has to end by itself before it is killed. */
export const GRACE_MS = 1000

/** A negative target is a group of processes. False where there is none. Signal 0 only asks. */
export function sendSignal(target: number, signal: NodeJS.Signals | 0): boolean {
  try {
    return process.kill(target, signal)
  } catch {
    return false
  }
}
