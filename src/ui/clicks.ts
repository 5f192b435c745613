import { runInPage, type Click } from './page-script'
import type { UiAnswers, UiApi } from './ui-api'

const ACTION = 'auto-alias.click'

/** A form as it is shown in the browser tab where the user has clicked. */
export interface ShownForm {
  answers: UiAnswers
  /** The prompts that were changed in that tab. */
  changed: string[]
  descriptions: string[]
}

export function addPageScript(api: UiApi): void {
  const script = `(${runInPage})('${ACTION}')`
  api.addClientAddon({
    id: 'auto-alias.page',
    url: `data:text/javascript,${encodeURIComponent(script)}`,
  })
}

/**
 * Calls the listener just before the dashboard saves the panel, or runs the task, with that `id`.
 */
export function onClick(api: UiApi, listener: (id: string, shown: ShownForm) => void): void {
  api.onAction(ACTION, ({ id, prompts }: Click) =>
    listener(id, {
      answers: Object.fromEntries(prompts.map(one => [one.id, JSON.parse(one.value ?? 'null')])),
      changed: prompts.filter(one => one.valueChanged).map(one => one.id),
      descriptions: prompts.flatMap(one => one.description ?? []),
    }),
  )
}
