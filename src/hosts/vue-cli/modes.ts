import fs from 'node:fs'
import { declaredPackages, readManifest, type Manifest } from '../../base/manifest'
import { isFile } from '../../base/paths'
import { fixedValueOf } from '../../syntax/shell/arguments'
import { scriptCommands, type ScriptCommand } from '../../syntax/shell/commands'
import {
  describeVariables,
  modesWithEnvFile,
  NO_VARIABLES,
  type Variables,
} from '../../syntax/shell/variables'
import { readServiceArguments } from './arguments'
import { findVueConfig } from './vue-config'

/** One way in which the project's config is loaded. */
export interface Mode {
  mode: string
  variables: Variables
}

/** A `vue-cli-service build` or `serve` in the scripts of package.json. */
export interface ScriptedRun extends Mode {
  script: string
  command: string
  args: string[]
}

const DEFAULT_MODES: Record<string, string | undefined> = {
  serve: 'development',
  build: 'production',
}
/**
 * A config with no function, no environment variable and no module of its own cannot depend on its
 * mode.
 */
const MAY_TELL_THE_MODE =
  /=>|\)\s*\{|\b(process|global|import)\b|\brequire\b(?!\(['"]((node:)?path|@vue\/cli-service)['"]\))/

/** Each call of `vue-cli-service` in the scripts. The mode is empty if only a plugin knows it. */
export function serviceCalls(manifest: Manifest): ScriptedRun[] {
  return scriptCommands(manifest)
    .filter(({ program }) => program === 'vue-cli-service')
    .map(readCall)
}

function readCall({ script, args, variables }: ScriptCommand): ScriptedRun {
  const read = readServiceArguments(args)
  const [command = ''] = read.positionals
  const mode = fixedValueOf(read, '--mode') ?? DEFAULT_MODES[command] ?? ''
  const values = { ...variables.values }
  if (values.NODE_ENV === mode) delete values.NODE_ENV
  const others = args.filter((_word, index) => index !== args.indexOf(command))
  return { script, command, args: others, mode, variables: { ...variables, values } }
}

export function scriptedRuns(manifest: Manifest): ScriptedRun[] {
  return serviceCalls(manifest).filter(({ mode }) => mode !== '' && mode !== 'test')
}

/**
 * Development, production, any other mode of the scripts, and each other mode with an `.env` file.
 */
export function modesOf(projectDir: string): Mode[] {
  const scripted = scriptedRuns(readManifest(projectDir))
  const unscripted = modesWithEnvFile(projectDir, scripted)
  const plain = ['development', 'production', ...unscripted].map(mode => ({
    mode,
    variables: NO_VARIABLES,
  }))
  return [...new Map([...plain, ...scripted].map(mode => [nameOfMode(mode), mode])).values()]
}

/** A mode's name for messages: `staging`, or `production with API=mock`. */
export function nameOfMode({ mode, variables }: Mode): string {
  const settings = describeVariables(variables)
  return settings.length > 0 ? `${mode} with ${settings.join(' ')}` : mode
}

/** The other modes that are worth a child process. */
export function modesBeside(own: string, projectDir: string, packageName: string): Mode[] {
  const modes = mayDifferByMode(projectDir, packageName) ? modesOf(projectDir) : []
  return modes.filter(mode => nameOfMode(mode) !== own)
}

/** Vue CLI's own plugins resolve requests alike in every mode. */
function mayDifferByMode(projectDir: string, packageName: string): boolean {
  const manifest = readManifest(projectDir)
  const hasOtherPlugins =
    Boolean(manifest.vuePlugins) ||
    declaredPackages(manifest).some(
      name => name !== packageName && name.includes('vue-cli-plugin-'),
    )
  const config = findVueConfig(projectDir).path
  return (
    hasOtherPlugins || (isFile(config) && MAY_TELL_THE_MODE.test(fs.readFileSync(config, 'utf8')))
  )
}
