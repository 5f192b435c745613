// A child process: loads the project's Vite config for one run.
import { answerGuarded } from '../../guard/guard'

answerGuarded(async () => (await import('./load-config')).loadConfig)
