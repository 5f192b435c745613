import { readManifest } from '../../base/manifest'
import type { Manifest } from '../../base/manifest'
import { valueAt } from '../../base/records'
import type { Site } from '../../base/shell'
import type { Step } from '../../project/host'
import { NO_VARIABLES, readVariables } from '../../syntax/shell/variables'
import { findTypeCheckScript, scriptStep } from '../script-steps'
import { countingTests } from '../test-count'
import { nameOfMode, scriptedRuns, serviceCalls } from './modes'
import type { Mode } from './modes'
import { runBuild, runService, withoutOverridden } from './run-service'
import { WITNESS_VARIABLE } from './webpack/bundled-files'

/** `otherModes` are those whose aliases differ from development's. */
export function findVerifySteps(site: Site, commands: string[], otherModes: Mode[]): Step[] {
  const manifest = readManifest(site.projectDir)
  const serviceStep = (name: string, ...flags: string[]): Step => ({
    name,
    run: () => runService(site, [name, ...ownArguments(manifest, name), ...flags]),
  })
  const build: Step = {
    name: 'build',
    run: () => runBuild(site, 'development', ownArguments(manifest, 'build')),
  }

  const otherBuilds = otherModes.map(mode => ({
    ...witnessBuild(site, mode, argumentsIn(manifest, mode)),
    name: `build in ${nameOfMode(mode)}`,
  }))

  const steps = [build, ...otherBuilds]
  const typeCheck = findTypeCheckScript(manifest)
  if (typeCheck) steps.push(scriptStep(site, typeCheck))
  if (commands.includes('lint')) steps.push(serviceStep('lint', '--no-fix'))
  if (commands.includes('test:unit')) steps.push(countingTests(serviceStep('test:unit')))
  else if (valueAt(manifest, ['scripts', 'test:unit']))
    steps.push(countingTests(scriptStep(site, 'test:unit')))
  return steps
}

/** Those of the script that builds in this mode, or else of the `build` script. */
function argumentsIn(manifest: Manifest, mode: Mode): string[] {
  const script = scriptedRuns(manifest).find(
    run => run.command === 'build' && nameOfMode(run) === nameOfMode(mode),
  )
  return script ? withoutOverridden(script.args) : ownArguments(manifest, 'build')
}

/** What the script of that name passes to the command. */
function ownArguments(manifest: Manifest, command: string): string[] {
  const call = serviceCalls(manifest).find(one => one.script === command && one.command === command)
  return withoutOverridden(call?.args ?? [])
}

/** A build for each script that builds or serves, and in development and production where none does. */
export function findWitnessBuilds(site: Site): Step[] {
  const scripted = scriptedRuns(readManifest(site.projectDir)).map(
    ({ mode, variables, command, args }) => ({
      mode,
      variables,
      // Those of a plugin's command mean nothing to `build`.
      args: command === 'build' || command === 'serve' ? withoutOverridden(args) : [],
    }),
  )
  // A library has no entry but that of its script.
  const usual = ['development', 'production']
    .filter(mode => !scripted.some(run => run.mode === mode))
    .map(mode => ({ mode, variables: NO_VARIABLES, args: scripted[0]?.args ?? [] }))

  const steps = [...usual, ...scripted].map(run => witnessBuild(site, run, run.args))
  return [...new Map(steps.map(step => [step.name, step])).values()]
}

function witnessBuild(site: Site, { mode, variables }: Mode, args: string[]): Step {
  const env = {
    NODE_ENV: undefined,
    ...readVariables(site.projectDir, variables),
    [WITNESS_VARIABLE]: 'true',
  }
  return {
    name: [nameOfMode({ mode, variables }), ...args].join(' '),
    run: () => runBuild(site, mode, args, env),
  }
}
