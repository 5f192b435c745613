import { readManifest } from '../../base/manifest'
import type { Manifest } from '../../base/manifest'
import { valueAt } from '../../base/records'
import type { Step } from '../../project/host'
import { findTypeCheckScript, scriptStep } from '../script-steps'
import { countingTests } from '../test-count'
import { nameOfMode, scriptedRuns, serviceCalls } from './modes'
import type { Mode } from './modes'
import { runBuild, runService, withoutOverridden } from './run-service'
import type { Service } from './service-api'
import { witnessBuild } from './witness-builds'

/** `otherModes` are those whose aliases differ from development's. */
export function findVerifySteps(
  { context: projectDir, commands }: Service,
  otherModes: Mode[],
): Step[] {
  const manifest = readManifest(projectDir)
  const serviceStep = (name: string, ...flags: string[]): Step => ({
    name,
    run: () => runService([name, ...ownArguments(manifest, name), ...flags], { cwd: projectDir }),
  })
  const build: Step = {
    name: 'build',
    run: () => runBuild('development', ownArguments(manifest, 'build'), { cwd: projectDir }),
  }

  const otherBuilds = otherModes.map(mode => ({
    ...witnessBuild(projectDir, mode, argumentsIn(manifest, mode)),
    name: `build in ${nameOfMode(mode)}`,
  }))

  const steps = [build, ...otherBuilds]
  const typeCheck = findTypeCheckScript(manifest)
  if (typeCheck) steps.push(scriptStep(projectDir, typeCheck))
  if (commands.lint) steps.push(serviceStep('lint', '--no-fix'))
  if (commands['test:unit']) steps.push(countingTests(serviceStep('test:unit')))
  else if (valueAt(manifest, ['scripts', 'test:unit']))
    steps.push(countingTests(scriptStep(projectDir, 'test:unit')))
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
