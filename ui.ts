import { addPageScript } from './src/ui/clicks'
import { describePanel } from './src/ui/panel'
import { suggestSync } from './src/ui/suggestion'
import { describeTasks } from './src/ui/tasks'
import type { UiApi } from './src/ui/ui-api'

export default function extendUi(api: UiApi): void {
  const lookAgain = suggestSync(api)
  addPageScript(api)
  describePanel(api, lookAgain)
  describeTasks(api, lookAgain)
}
