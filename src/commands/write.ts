import chalk from 'chalk'
import { Disk } from '../base/disk'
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
  // An edited file that also moves is named by its new place.
  const disk = new Disk({
    moves: changes.flatMap(({ path, movedFrom }) =>
      movedFrom ? [{ from: movedFrom, to: path }] : [],
    ),
  })
  for (const change of changes) {
    const from = change.movedFrom ? `${relativePath(projectDir, change.movedFrom)} -> ` : ''
    const place = change.movedFrom ? change.path : disk.placeAfter(change.path)
    console.log(`${verbOf(change)} ${from}${relativePath(projectDir, place)}`)
  }
}

function verbOf({ movedFrom, before, after }: FileChange): string {
  if (movedFrom) return chalk.yellow('moved')
  if (!before) return chalk.green('created')
  return after ? chalk.cyan('updated') : chalk.red('removed')
}
