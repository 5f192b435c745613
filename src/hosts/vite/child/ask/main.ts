// A program of its own: asks the project's Vite, with its plugins, what leads where.
import { answerGuarded } from '../../../guard/guard'

answerGuarded(async () => (await import('./answer')).answerQuestion)
