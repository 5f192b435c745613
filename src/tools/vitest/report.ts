// A child process: asks the project's Vitest what it would run.
import { answerGuarded } from '../../hosts/guard/guard'

answerGuarded(async () => (await import('./list')).listProjects)
