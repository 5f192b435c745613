import type { UiAnswers, UiPrompt } from './ui-api'

/**
 * The dashboard keeps one set of answers for all of its tabs and forms, and starts a new one
 * whenever any form is opened. This tells whether a set belongs to one form.
 */
export class OwnAnswers {
  /** The form's last answers, even if another form has been opened since. */
  latest: UiAnswers | undefined

  /** `onOpen` may change the saved answers, before the form shows them. */
  constructor(private readonly onOpen?: (answers: UiAnswers) => void) {}

  /** The dashboard passes `when` the very object in which it keeps the answers. */
  watch(prompt: UiPrompt): UiPrompt {
    return {
      ...prompt,
      when: answers => {
        if (answers !== this.latest) this.onOpen?.(answers)
        this.latest = answers
        return prompt.when?.(answers) ?? true
      },
    }
  }
}
