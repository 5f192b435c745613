import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { countOf } from '../base/wording'
import { checkFile } from '../imports/check'
import { createRequestLocator } from '../imports/locate'
import { formatNote } from '../imports/notes'
import { findSourceFiles } from '../imports/source-files'
import type { ServiceApi } from '../service/types'
import { describeStale, wantsEditorFiles } from '../sync/background'
import { planSync } from '../sync/plan'
import { jestResolverOf } from '../tools/jest/config'
import { loadContext } from './context'
import type { CommandContext } from './context'
import { parseFlags } from './flags'
import { mapWithProgress } from './progress'

export async function runCheck(api: ServiceApi, rawArgs: string[]): Promise<void> {
  parseFlags(rawArgs, {}, 0)
  const context = loadContext(api)
  const { projectDir, config, table } = context
  const resolver = createRequestLocator(table, config)
  const files = findSourceFiles(table, [])
  const results = await mapWithProgress(files, 'Checked', file => checkFile(file, table, resolver))

  for (const note of results.flatMap(result => result.unread))
    warn(`Not checked: ${formatNote(note, projectDir)}`)
  if (jestResolverOf(projectDir, api.id) === 'none')
    warn(`Jest does not know the aliases. Add to its config: resolver: '${api.id}/jest'`)
  const problems = [
    ...editorProblems(context),
    ...results.flatMap(result => result.broken).map(note => formatNote(note, projectDir)),
  ]
  for (const problem of problems) console.error(problem)
  if (problems.length > 0)
    throw new AutoAliasError(`alias check found ${countOf(problems.length, 'problem')}.`)
  console.log(`No problems in the editor's files or in ${countOf(files.length, 'source file')}.`)
}

function editorProblems({ table, projectDir }: CommandContext): string[] {
  if (!wantsEditorFiles(table)) return []
  try {
    const { changes, disagreements } = planSync(table, { create: true })
    return [...(changes.length > 0 ? [describeStale(changes, projectDir)] : []), ...disagreements]
  } catch (error) {
    if (error instanceof AutoAliasError) return [error.message]
    throw error
  }
}
