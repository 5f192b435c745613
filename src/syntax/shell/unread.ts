import { readManifest } from '../../base/manifest'
import { isComputed, readArguments, valueOf } from './arguments'
import { allScriptCommands, type ScriptCommand } from './commands'
import { describeVariables, modesWithEnvFile } from './variables'

const BUILDER = /^(vite|vue-cli-service)$/
const STARTS_BUILDER = /(?:^|\s)(vite|vue-cli-service)\s+(?:(?:build|serve|dev)\b|-)/
const SETS_MODE = /(^|\s)((--mode|--config|-[mc])\b|\w+=)/

/** The scripts that may build the app in a way that we cannot follow. */
export function findUnreadScripts(projectDir: string): { script: string; cause: string }[] {
  const commands = allScriptCommands(readManifest(projectDir))
  const doubtOfBuilder = ({ args, folder }: ScriptCommand): string | undefined => {
    if (isComputed(folder)) return 'its folder comes from a variable'
    const mode = valueOf(readArguments(args, { takesValue: () => true }), '--mode', '-m') ?? ''
    const isUnknown =
      folder === '.' && isComputed(mode) && modesWithEnvFile(projectDir).length === 0
    return isUnknown ? 'its mode comes from a variable' : undefined
  }
  const doubtOfOther = (command: ScriptCommand): string | undefined => {
    const { script, program, args, folder, variables } = command
    const isUsual =
      !isComputed(program) &&
      !SETS_MODE.test(args.join(' ')) &&
      describeVariables(variables).length === 0
    const [, builder] = STARTS_BUILDER.exec(args.join(' ')) ?? []
    const isFollowed = commands.some(other => other.script === script && other.program === builder)
    if (!builder || isUsual || isFollowed || program === 'echo' || folder !== '.') return undefined
    return `it is not known how ${program} starts ${builder}`
  }
  return commands.flatMap(command => {
    const cause = BUILDER.test(command.program) ? doubtOfBuilder(command) : doubtOfOther(command)
    return cause ? { script: command.script, cause } : []
  })
}
