// A child process: loads the project's config in one mode.
import { answerGuarded } from '../guard/guard'

answerGuarded(async () => (await import('./load-mode')).loadMode)
