import { readManifest } from '../base/manifest'
import { scriptCommands } from './commands'
import type { ScriptCommand } from './commands'
import { isComputed } from './shell'
import { modesWithEnvFile } from './variables'

const BUILDER = /^(vite|vue-cli-service)$/
const STARTS_BUILDER = /(?:^|\s)(vite|vue-cli-service)\s.*(--mode|--config)\b/

/** The scripts that may build the app in a way of their own, which we cannot tell. */
export function findUnreadScripts(projectDir: string): { script: string; cause: string }[] {
  const commands = scriptCommands(readManifest(projectDir))
  const causeOf = ({ script, program, args }: ScriptCommand): string | undefined => {
    if (BUILDER.test(program)) {
      const mode = /--mode[ =](\S+)/.exec(args.join(' '))?.[1] ?? ''
      const isUnknown = isComputed(mode) && modesWithEnvFile(projectDir).length === 0
      return isUnknown ? 'its mode comes from a variable' : undefined
    }
    const [, builder] = STARTS_BUILDER.exec(args.join(' ')) ?? []
    const isFollowed = commands.some(other => other.script === script && other.program === builder)
    return builder && !isFollowed && program !== 'echo'
      ? `it is not known how ${program} starts ${builder}`
      : undefined
  }
  return commands.flatMap(command => {
    const cause = causeOf(command)
    return cause ? { script: command.script, cause } : []
  })
}
