// Tells what the common commands of an app's scripts are for.
import type { Manifest } from '../../base/manifest'
import { scriptCommands, type ScriptCommand } from './commands'

/**
 * Matches the text before the name of a command, such as `build`, which may also be the name of a
 * folder.
 */
export const RUNS_A_COMMAND = /\b(run|run-[sp]|yarn|pnpm|npm|docker|vite|vue-cli-service) +$/

export function runsLinter({ program, args }: ScriptCommand, linters: string[]): boolean {
  return linters.includes(program) || (program === 'vue-cli-service' && args[0] === 'lint')
}

export function runsBuild({ program, args: [command = ''] }: ScriptCommand): boolean {
  return program === 'vite' || (program === 'vue-cli-service' && !/^(lint|test:)/.test(command))
}

/**
 * Whether `build`, `prebuild` or `build:prod` runs the command, directly or through other scripts.
 */
export function isOfBuildScript({ script }: ScriptCommand): boolean {
  return /^(pre|post)?build(:(prod|production))?$/.test(script)
}

/**
 * Whether the build script runs more than the bundler and the type check, for example to generate a
 * source.
 */
export function preparesBuild(manifest: Manifest, linters: string[]): boolean {
  return scriptCommands(manifest).some(
    command =>
      isOfBuildScript(command) &&
      !runsBuild(command) &&
      !runsLinter(command, linters) &&
      !command.program.endsWith('tsc'),
  )
}

export function runsTypeChecker({ program }: ScriptCommand): boolean {
  return /^(vue-)?tsc$/.test(program)
}

/**
 * The configs or folders that a call of the type checker names, and whether it also builds their
 * references.
 */
export function readTypeCheck({ args }: ScriptCommand): { projects: string[]; isBuild: boolean } {
  return {
    projects: args.filter(word => !word.startsWith('-') && /[./]/.test(word)),
    isBuild: args.some(word => /^(-b|--build)$/.test(word)),
  }
}
