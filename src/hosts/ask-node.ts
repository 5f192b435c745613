import type { CacheKey } from '../base/cache/cache'
import type { Recorded } from '../base/cache/fingerprints'
import {
  FAILED,
  listVariables,
  NO_RECORDING,
  recordInto,
  WITHOUT_SHELL_STATE,
} from '../base/cache/recording'
import { unrecorded } from '../base/cache/unrecorded'
import { withScratchFolder } from '../base/leftovers'
import { inPhase, type Phase } from '../base/phases'
import type { RunOptions, RunResult, Shell } from '../base/shell'
import { guardVariables } from './guard/variables'

export interface NodeQuestion extends RunOptions {
  /** What the program does, for the progress line. */
  phase: Phase
  /**
   * The cache key for the answer. The working directory and the environment are added to its name.
   */
  cacheKey?: CacheKey
  /** Set for one of the project's own programs, which does not guard itself as ours do. */
  isGuarded?: boolean
}

export interface RecordedAnswer<Answer> {
  answer: Answer
  inputs: Recorded
}

/** Runs the program once, and turns its result into an answer. */
type AskWith<Answer> = (
  runNode: (args: string[]) => Promise<RunResult>,
  scratch: string,
) => Promise<Answer>

/** The answer of a Node program, from the cache if nothing that the program read has changed. */
export async function askNode<Answer extends object>(
  shell: Shell,
  question: NodeQuestion,
  askWith: AskWith<Answer>,
): Promise<Answer> {
  const cached = findCached<Answer>(shell, question)
  if (cached) return cached
  const recorded = await inPhase(question.phase, () => runRecorded(shell, question, askWith))
  return cacheAnswer(shell, question, recorded)
}

export function runRecorded<Answer>(
  shell: Shell,
  question: NodeQuestion,
  askWith: AskWith<Answer>,
): Promise<RecordedAnswer<Answer>> {
  return withScratchFolder(async scratch => {
    const isKept = question.cacheKey && shell.firstReading?.cache?.isWritable()
    const recording = isKept ? recordInto(scratch) : NO_RECORDING
    const guard =
      question.isGuarded && guardVariables(shell.env, { projectDir: question.cwd, scratch })
    const env = { ...WITHOUT_SHELL_STATE, ...question.env, ...recording.env, ...guard }
    const options = { ...question, env }
    const start = (args: string[]): Promise<RunResult> =>
      shell.run(process.execPath, [...recording.flags, ...args], options)
    // A program that records its own inputs does not spoil the recording of this process.
    const answer = await askWith(isKept ? args => unrecorded(() => start(args)) : start, scratch)
    return { answer, inputs: recording.inputs() }
  })
}

export function findCached<Answer>(shell: Shell, question: NodeQuestion): Answer | undefined {
  const cacheKey = cacheKeyOf(shell, question)
  return cacheKey && shell.firstReading?.cache?.find<Answer>(cacheKey)?.value
}

export function cacheAnswer<Answer extends object>(
  shell: Shell,
  question: NodeQuestion,
  { answer, inputs }: RecordedAnswer<Answer>,
): Answer {
  const cacheKey = cacheKeyOf(shell, question)
  const recorded = 'error' in answer ? FAILED : inputs
  if (cacheKey) shell.firstReading?.cache?.keep(cacheKey, answer, recorded)
  return answer
}

export function cacheKeyOf(
  shell: Shell,
  { cacheKey, cwd, env, phase }: NodeQuestion,
): CacheKey | undefined {
  const variables = listVariables({ ...shell.env, ...WITHOUT_SHELL_STATE, ...env })
  return cacheKey && { ...cacheKey, name: [cacheKey.name, cwd, variables], phase }
}
