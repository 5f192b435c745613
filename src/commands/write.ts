import chalk from 'chalk'
import { relativePath } from '../base/paths'
import { applyChanges } from '../edit/apply'
import { formatDiff } from '../edit/diff'
import type { FileChange } from '../edit/text-file'

/** Applies the changes and lists the files, or prints their diff. */
export function writeOrShow(
  changes: FileChange[],
  projectDir: string,
  isDryRun: boolean | undefined,
): void {
  if (isDryRun) {
    for (const change of changes) console.log(formatDiff(change, projectDir))
    console.log(chalk.dim('Dry run: nothing was written.'))
    return
  }
  applyChanges(changes, projectDir)
  listChanges(changes, projectDir)
}

export function listChanges(changes: FileChange[], projectDir: string): void {
  for (const change of changes)
    console.log(`${verbOf(change)} ${relativePath(projectDir, change.path)}`)
}

function verbOf({ before, after }: FileChange): string {
  if (!before) return chalk.green('created')
  return after ? chalk.cyan('updated') : chalk.red('removed')
}
