// A child process: asks the project's Vite, with its plugins, where each query resolves.
import { answerGuarded } from '../../../guard/guard'

answerGuarded(async () => (await import('./answer')).answerQuestion)
