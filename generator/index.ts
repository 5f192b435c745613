import path from 'node:path'
import { AutoAliasError } from '../src/base/errors'
import { isFolder } from '../src/base/paths'
import { applyChanges } from '../src/write/apply'
import { readAnswers } from './answers'
import { install } from './install'
import { cancelOtherHooks, protectFiles, type HostGenerator } from './protect-files'

interface GeneratorApi {
  id: string
  generator: HostGenerator
  onCreateComplete(action: () => Promise<void>): void
  exitLog(message: string, type: 'done' | 'warn'): void
}

export default function generate(api: GeneratorApi, given: Record<string, unknown> = {}): void {
  const { context: projectDir, invoking } = api.generator
  const answers = readAnswers(given)
  const { root } = answers.options
  if (invoking && root !== undefined && !isFolder(path.resolve(projectDir, root))) {
    throw new AutoAliasError(
      `--root is '${root}', which is not a folder of the project. Create it, or name another.`,
    )
  }
  const planRestore = protectFiles(api.generator)

  // Only now are the files of the other plugins on disk, and Vue CLI is done writing.
  api.onCreateComplete(async () => {
    cancelOtherHooks(api.generator)
    applyChanges(planRestore(), projectDir)
    const { warnings, nextSteps } = await install(projectDir, api.id, answers)
    for (const warning of warnings) api.exitLog(warning, 'warn')
    if (nextSteps) api.exitLog(nextSteps, 'done')
  })
}
