import { isDeepStrictEqual } from 'node:util'
import { EMPTY_FIELDS, OTHER_FORM } from '../commands/command'
import { trimmed } from './fields'
import { OwnAnswers } from './own-answers'
import { quoteArgument } from './shell-quote'
import type { UiAnswers, UiPrompt, UiTask } from './ui-api'

const WORDS = ['words', 'lastWord']

/**
 * The form of a task, and how its answers become the command's arguments. `shownAnswers` gives those
 * of the tab that starts the run, if a tab does.
 */
export function taskFormFor(
  command: string,
  prompts: UiPrompt[],
  flags: string[],
  shownAnswers: () => UiAnswers | undefined,
  onAnswersChanged: () => void,
): Pick<UiTask, 'prompts' | 'onBeforeRun'> {
  // Ids are unique across tasks, since the dashboard gives an answer to whichever form was opened
  // last and has a prompt of that name.
  const idOf = (name: string): string => `${command}:${name}`
  const byName = (answers: UiAnswers): UiAnswers =>
    Object.fromEntries(prompts.map(({ name }) => [name, answers[idOf(name)]]))
  const dryRun = prompts.find(({ name }) => name === 'dry-run')
  /**
   * Dry run is turned off for one run only: neither a saved form nor a form that has run keeps it
   * off.
   */
  const restoreDryRun = (answers: UiAnswers): void => {
    if (dryRun?.default) answers[idOf(dryRun.name)] = true
  }
  const own = new OwnAnswers(restoreDryRun)
  const forHost = (prompt: UiPrompt): UiPrompt =>
    own.watch({
      ...prompt,
      name: idOf(prompt.name),
      when: answers => prompt.when?.(byName(answers)) ?? true,
      // Earlier releases had their answers saved under the plain name.
      default: (answers: UiAnswers) => answers[prompt.name] ?? prompt.default,
    })

  const writesByDefault = dryRun && !dryRun.default
  const argumentsOf = (answers: UiAnswers): string[] => {
    if (answers === own.latest) return argumentsFor(prompts, byName(answers))
    // The dashboard shows no error of ours, so the command reports it.
    return own.latest || writesByDefault ? [OTHER_FORM] : argumentsFor(prompts, {})
  }
  return {
    prompts: prompts.map(forHost),
    onBeforeRun({ answers, args }) {
      const held = argumentsOf(answers)
      const shown = shownAnswers()
      const isAsShown = !shown || isDeepStrictEqual(held, argumentsFor(prompts, byName(shown)))
      const words = [...flags, ...(isAsShown ? held : [OTHER_FORM])]
      // Not `push`: the dashboard's version of it drops an argument that equals an earlier one.
      args.splice(args.length, 0, ...words.map(word => quoteArgument(word)))
      if (!isAsShown || !dryRun?.default || answers[idOf(dryRun.name)] !== false) return
      restoreDryRun(answers)
      onAnswersChanged()
    },
  }
}

function argumentsFor(prompts: UiPrompt[], answers: UiAnswers): string[] {
  const flags: string[] = []
  const words: string[] = []
  const empty: string[] = []
  for (const { name, message, when, isRequired, default: initial } of prompts) {
    if (when?.(answers) === false) continue
    const answer = trimmed(answers[name] ?? initial)
    if (!answer && isRequired) empty.push(message)
    if (!answer) continue
    if (WORDS.includes(name)) words.push(String(answer))
    else flags.push(answer === true ? `--${name}` : `--${name}=${answer}`)
  }
  if (empty.length > 0) return [`${EMPTY_FIELDS}=${empty.join(' and ')}`]
  return [...flags, ...(words.length > 0 ? ['--', ...words] : [])]
}
