import type { Manifest } from '../base/manifest'
import type { Site } from '../base/shell'
import type { Step } from '../project/host'
import { allScriptCommands } from '../syntax/shell/commands'
import type { ScriptCommand } from '../syntax/shell/commands'

const TYPE_CHECK_NAME = /^(types?[-:]?check|check[-:]?(types?|ts)|(lint|test):(types?|tsc))$/i
const WATCHES = /^(-w|--watch)$/
/** The name goes through a shell. */
const PLAIN_NAME = /^\w[\w:.-]*$/

/** Runs a script of package.json. Under CI, no runner waits for changes. */
export function scriptStep({ projectDir, shell }: Site, name: string): Step {
  const options = { cwd: projectDir, env: { CI: 'true' }, isLine: true }
  return { name, run: () => shell.run(`npm run ${name}`, [], options) }
}

/** The script that is named as one, or else one that only runs the compiler without output. */
export function findTypeCheckScript(manifest: Manifest): string | undefined {
  const commands = allScriptCommands(manifest)
  const commandsOf = (name: string): ScriptCommand[] =>
    commands.filter(({ script }) => script === name)
  const onlyChecks = ({ program, args }: ScriptCommand): boolean =>
    /^(vue-)?tsc$/.test(program) && args.some(word => /^--noEmit$/i.test(word))
  const names = Object.keys(manifest.scripts ?? {})
    .filter(name => PLAIN_NAME.test(name) && commandsOf(name).length > 0)
    .filter(name => !commandsOf(name).some(({ args }) => args.some(word => WATCHES.test(word))))
  return (
    names.find(name => TYPE_CHECK_NAME.test(name)) ??
    names.find(name => commandsOf(name).every(onlyChecks))
  )
}
