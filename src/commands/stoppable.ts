import { AutoAliasError } from '../base/errors'
import type { Shell } from '../base/shell'
import { STOP_SIGNALS } from '../write/signals'

export class Stopped extends AutoAliasError {}

export type RunStep = <Result>(step: () => Promise<Result>) => Promise<Result>

/**
 * Gives `action` a way to run steps. Ctrl-C stops the step and throws, so that there is time to
 * clean up.
 */
export async function withStoppableSteps<T>(
  shell: Shell,
  action: (run: RunStep) => Promise<T>,
): Promise<T> {
  let isStopped = false
  const stop = (): void => {
    isStopped = true
    shell.stopAll()
  }
  const endStep = (): void => {
    // The shell must work again, since reverting a change starts programs too.
    shell.resume()
    if (isStopped) throw new Stopped('Stopped.')
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop)
  try {
    return await action(step => step().finally(endStep))
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop)
    shell.resume()
  }
}
