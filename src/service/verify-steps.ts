import { readManifest, scriptCommands } from '../base/manifest'
import type { Manifest } from '../base/manifest'
import { valueAt } from '../base/records'
import { runProgram } from '../base/run'
import type { Step } from '../host/types'
import { runBuild, runService, withoutOverridden } from './run-service'
import type { Service } from './types'

/** A development build, and the project's lint and unit tests where it has them. */
export function findVerifySteps({ context: projectDir, commands }: Service): Step[] {
  const manifest = readManifest(projectDir)
  const serviceStep = (name: string, ...flags: string[]): Step => ({
    name,
    run: onStart =>
      runService([name, ...ownArguments(manifest, name), ...flags], { cwd: projectDir, onStart }),
  })
  const build: Step = {
    name: 'build',
    run: onStart =>
      runBuild('development', ownArguments(manifest, 'build'), { cwd: projectDir, onStart }),
  }

  const steps = [build]
  if (commands.lint) steps.push(serviceStep('lint', '--no-fix'))
  if (commands['test:unit']) {
    steps.push(serviceStep('test:unit'))
  } else if (valueAt(manifest, ['scripts', 'test:unit'])) {
    const options = { cwd: projectDir, env: { CI: 'true' }, shell: true }
    steps.push({
      name: 'test:unit',
      run: onStart => runProgram('npm run test:unit', [], { ...options, onStart }),
    })
  }
  return steps
}

/** What the script of that name passes to the command. */
function ownArguments(manifest: Manifest, command: string): string[] {
  const startOf = (words: string[]): number =>
    words.findIndex(
      (word, index) => word === command && words[index - 1]?.includes('vue-cli-service'),
    )
  const { words = [] } =
    scriptCommands(manifest).find(
      ({ script, words }) => script === command && startOf(words) !== -1,
    ) ?? {}
  return withoutOverridden(words.slice(startOf(words) + 1))
}
