import type { Slot } from '../base/cache/cache'
import { listVariables, NO_RECORDING, recordInto, WITHOUT_HISTORY } from '../base/cache/recording'
import { withScratchFolder } from '../base/leftovers'
import type { Outcome, RunOptions, Shell } from '../base/shell'

export interface NodeQuestion extends RunOptions {
  /** Where the cache may keep the answer. The folder and the variables are added to its name. */
  slot?: Slot
}

/**
 * The answer of a Node program, from the cache if nothing has changed that the program read.
 * `askWith` runs it once. An answer with an `error` is not kept.
 */
export async function askNode<Answer extends object>(
  shell: Shell,
  question: NodeQuestion,
  askWith: (runNode: (args: string[]) => Promise<Outcome>, scratch: string) => Promise<Answer>,
): Promise<Answer> {
  const { cache } = shell
  const env = { ...WITHOUT_HISTORY, ...question.env }
  const slot = question.slot && {
    ...question.slot,
    name: [question.slot.name, question.cwd, listVariables({ ...shell.env, ...env })],
  }
  const kept = slot && cache?.find<Answer>(slot)
  if (kept) return kept.value

  return withScratchFolder(async scratch => {
    const recording = slot && cache?.isWritable() ? recordInto(scratch) : NO_RECORDING
    const options = { ...question, env: { ...env, ...recording.env } }
    const answer = await askWith(
      args => shell.run(process.execPath, [...recording.flags, ...args], options),
      scratch,
    )
    const inputs = recording.inputs()
    if (slot && inputs && !('error' in answer)) cache?.keep(slot, answer, inputs)
    return answer
  })
}
