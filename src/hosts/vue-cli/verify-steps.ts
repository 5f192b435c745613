import { readManifest, type Manifest } from '../../base/manifest'
import type { ProjectEnv } from '../../base/shell'
import type { SkippedStep, Step } from '../../project/host'
import { commandsOfLine, scriptCommands, type ScriptCommand } from '../../syntax/shell/commands'
import { NO_VARIABLES, readVariables } from '../../syntax/shell/variables'
import { checkSteps, type ScriptCheck } from '../script-steps'
import { nameOfMode, scriptedRuns, serviceCalls, type Mode } from './modes'
import { runBuild, withoutOverridden } from './run-service'

/** `otherModes` are the modes that resolve files differently from development. */
export function findVerifySteps(
  projectEnv: ProjectEnv,
  commands: string[],
  otherModes: Mode[],
): (Step | SkippedStep)[] {
  const manifest = readManifest(projectEnv.projectDir)
  const serviceCheck = (name: string, ...flags: string[]): ScriptCheck | undefined => {
    const isOfScript = ({ script, program, args }: ScriptCommand): boolean =>
      script === name && program === 'vue-cli-service' && args.includes(name)
    const [usual] = commandsOfLine(`vue-cli-service ${name}`, {}) as [ScriptCommand]
    const command = scriptCommands(manifest).find(isOfScript) ?? usual
    const withFlags = { ...command, args: [...command.args, ...flags] }
    return commands.includes(name) ? { name, commands: [withFlags] } : undefined
  }
  const build: Step = {
    name: 'build',
    isBuild: true,
    run: () => runBuild(projectEnv, 'checks', 'development', ownArguments(manifest)),
  }
  const otherBuilds = otherModes.map(mode => ({
    ...witnessBuild(projectEnv, mode, argumentsIn(manifest, mode)),
    name: `build in ${nameOfMode(mode)}`,
  }))
  const isForProduction = otherModes.some(({ mode }) => mode === 'production')

  return [
    build,
    ...otherBuilds,
    ...(isForProduction ? [] : [{ name: 'a production build' }]),
    ...checkSteps(projectEnv, {
      lint: serviceCheck('lint', '--no-fix'),
      tests: serviceCheck('test:unit'),
    }),
  ]
}

/** The arguments of the script that builds in this mode, or else of the `build` script. */
function argumentsIn(manifest: Manifest, mode: Mode): string[] {
  const script = scriptedRuns(manifest).find(
    run => run.command === 'build' && nameOfMode(run) === nameOfMode(mode),
  )
  return script ? withoutOverridden(script.args) : ownArguments(manifest)
}

function ownArguments(manifest: Manifest): string[] {
  const call = serviceCalls(manifest).find(one => one.script === 'build' && one.command === 'build')
  return withoutOverridden(call?.args ?? [])
}

/**
 * A build for each script that builds or serves, and for development and production if no script
 * covers them.
 */
export function findWitnessBuilds(projectEnv: ProjectEnv): Step[] {
  const scripted = scriptedRuns(readManifest(projectEnv.projectDir)).map(
    ({ mode, variables, command, args }) => ({
      mode,
      variables,
      // The arguments of a plugin's command mean nothing to `build`.
      args: command === 'build' || command === 'serve' ? withoutOverridden(args) : [],
    }),
  )
  // A library has no entry but that of its script, so these builds borrow its arguments.
  const usual = ['development', 'production']
    .filter(mode => !scripted.some(run => run.mode === mode))
    .map(mode => ({ mode, variables: NO_VARIABLES, args: scripted[0]?.args ?? [] }))

  const steps = [...usual, ...scripted].map(run => witnessBuild(projectEnv, run, run.args))
  return [...new Map(steps.map(step => [step.name, step])).values()]
}

function witnessBuild(projectEnv: ProjectEnv, { mode, variables }: Mode, args: string[]): Step {
  const env = {
    NODE_ENV: undefined,
    ...readVariables(projectEnv.projectDir, variables),
  }
  return {
    name: [nameOfMode({ mode, variables }), ...args].join(' '),
    isBuild: true,
    run: () => runBuild(projectEnv, 'only-reads', mode, args, env),
  }
}
