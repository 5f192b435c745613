import { readManifest } from '../../base/manifest'
import type { Site } from '../../base/shell'
import type { Step } from '../../project/host'
import { NO_VARIABLES, readVariables } from '../../syntax/shell/variables'
import { nameOfMode, scriptedRuns } from './modes'
import type { Mode } from './modes'
import { runBuild, withoutOverridden } from './run-service'
import { WITNESS_VARIABLE } from './webpack/bundled-files'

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

export function witnessBuild(site: Site, { mode, variables }: Mode, args: string[]): Step {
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
