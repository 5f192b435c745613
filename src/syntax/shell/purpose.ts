// What the commands that most apps have are for.
import type { ScriptCommand } from './commands'

/** These take files and folders as their plain words. */
const LINTERS = ['eslint', 'stylelint', 'prettier']
/** Words that are followed by the name of a command, which a folder may have too. */
export const RUNS_A_COMMAND = /\b(run|run-[sp]|yarn|pnpm|npm|docker|vite|vue-cli-service) +$/

export function runsLinter({ program, args }: ScriptCommand): boolean {
  return LINTERS.includes(program) || (program === 'vue-cli-service' && args[0] === 'lint')
}

export function runsBuild({ program, args: [command = ''] }: ScriptCommand): boolean {
  return program === 'vite' || (program === 'vue-cli-service' && !/^(lint|test:)/.test(command))
}

/** `build`, `prebuild` or `build:prod`, by itself or through the scripts that it calls. */
export function isOfBuildScript({ script }: ScriptCommand): boolean {
  return /^(pre|post)?build(:(prod|production))?$/.test(script)
}
