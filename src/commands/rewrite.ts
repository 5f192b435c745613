import { warn } from '../base/log'
import { countOf } from '../base/wording'
import { formatNote } from '../imports/notes'
import { isTowardAliases, TARGETS } from '../imports/respell'
import { createRewriter } from '../imports/rewrite'
import { findSourceFiles } from '../imports/source-files'
import { findUnreachedAliases } from '../imports/unreached'
import type { ServiceApi } from '../service/types'
import { planSyncBeside } from '../sync/background'
import { jestResolverOf } from '../tools/jest/config'
import { loadContext } from './context'
import { parseFlags } from './flags'
import { mapWithProgress } from './progress'
import { writeOrShow } from './write'

export async function runRewrite(api: ServiceApi, rawArgs: string[]): Promise<void> {
  const { flags, words } = parseFlags(rawArgs, { to: TARGETS, 'dry-run': 'switch' }, Infinity)
  const { to = 'component' } = flags
  const { projectDir, config, table } = loadContext(api)
  const files = findSourceFiles(table, words)
  const results = await mapWithProgress(files, 'Read', createRewriter(table, config, to))

  const changes = results.flatMap(result => result.changes)
  const notes = [
    ...results.flatMap(result => result.notes),
    ...(isTowardAliases(to) || words.length > 0 ? [] : findUnreachedAliases(table)),
  ]
  if (changes.length > 0) {
    // A TypeScript app builds with the new imports only once its config knows them.
    writeOrShow(
      [...changes, ...(isTowardAliases(to) ? planSyncBeside(table) : [])],
      projectDir,
      flags['dry-run'],
    )
    if (isTowardAliases(to) && jestResolverOf(projectDir, api.id) === 'none')
      warn(`Jest does not know the aliases yet. Add to its config: resolver: '${api.id}/jest'`)
  }
  if (notes.length > 0)
    console.log(
      `\nLeft alone:\n${notes.map(note => `  ${formatNote(note, projectDir)}`).join('\n')}\n`,
    )
  const requests = countOf(
    results.reduce((sum, result) => sum + result.rewritten, 0),
    'request',
  )
  console.log(
    `${flags['dry-run'] ? 'Would rewrite' : 'Rewrote'} ${requests} in ${changes.length} of ${countOf(files.length, 'file')}; ${notes.length} left alone.`,
  )
}
