import { AutoAliasError } from '../base/errors'
import { STOP_SIGNALS } from '../edit/signals'
import type { Step, StepResult } from '../host/types'

export class Stopped extends AutoAliasError {}

/** Gives `action` a way to run steps. Ctrl-C ends the step and throws, so that there is time to clear up. */
export async function withStoppableSteps<T>(
  action: (run: (step: Step) => Promise<StepResult>) => Promise<T>,
): Promise<T> {
  let isStopped = false
  let stopStep: (() => void) | undefined
  const stop = (): void => {
    isStopped = true
    stopStep?.()
  }
  for (const signal of STOP_SIGNALS) process.on(signal, stop)
  try {
    return await action(async step => {
      const result = await step.run(stopProgram => (stopStep = stopProgram))
      // Ctrl-C reaches the step too, and may end it before it reaches us.
      await new Promise(done => setTimeout(done, result.passed ? 0 : 100))
      if (isStopped) throw new Stopped('Stopped.')
      return result
    })
  } finally {
    for (const signal of STOP_SIGNALS) process.off(signal, stop)
  }
}
