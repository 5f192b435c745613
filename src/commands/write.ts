import path from 'node:path'
import chalk from 'chalk'
import { pathAfterMoves, type Move } from '../base/moves'
import { isFolder, relativePath } from '../base/paths'
import { movesIn, type FileChange } from '../base/text-file'
import { countOf } from '../base/wording'
import { isGenerated } from '../editor-files/generated-file'
import { formatDiff } from '../write/diff'
import type { Journal } from '../write/journal/journal'
import { changesOf, type PendingWrite } from '../write/journal/run'
import { writeJournalled } from '../write/journal/write'

/** Up to this many edits, or moves, are listed without `--verbose`. */
export const MAX_LISTED = 10

/** What a command needs so that its changes can be undone. */
export interface Writer {
  journal: Journal
  /** The command as the user typed it. */
  command: string
}

/**
 * Writes the changes as one run that `undo` can revert, and lists the files. A dry run prints their
 * diff.
 */
export function writeOrShow(
  { journal, command }: Writer,
  writing: PendingWrite,
  flags: { 'dry-run'?: boolean; verbose?: boolean },
): void {
  if (flags['dry-run']) return showChanges(changesOf(writing), journal.app.projectDir)
  journal.finish(writeJournalled(journal, command, writing))
  listChanges(changesOf(writing), journal.app.projectDir, flags.verbose)
}

/** A generated file gets one line, since its diff would bury the others. */
export function showChanges(changes: FileChange[], projectDir: string): void {
  const generated = changes.filter(change => isGenerated(change.path))
  for (const change of changes)
    if (!isGenerated(change.path)) console.log(formatDiff(change, projectDir))
  for (const { path: file, after } of generated)
    console.log(`would ${after ? 'generate' : 'remove'} ${relativePath(projectDir, file)}`)
  console.log(chalk.dim('Dry run: nothing was written.'))
}

/**
 * Lists the changed files. Without `showsAll`, many edits or moves are only counted. The configs at
 * the top are always named.
 */
export function listChanges(changes: FileChange[], projectDir: string, showsAll = false): void {
  const isPlainEdit = ({ path: file, before, after }: FileChange): boolean =>
    Boolean(before && after) && path.dirname(file) !== projectDir && !isGenerated(file)
  const editCount = changes.filter(isPlainEdit).length
  const countsEdits = !showsAll && editCount > MAX_LISTED
  if (countsEdits) console.log(`${chalk.cyan('updated')} ${editCount} files (--verbose lists them)`)

  const moves = movesIn(changes)
  const countsMoves = !showsAll && moves.length > MAX_LISTED
  if (countsMoves)
    console.log(`${chalk.yellow('moved')} ${describeMany(moves)} (--verbose lists them)`)

  const isRemoval = ({ movedFrom, after }: FileChange): boolean => !movedFrom && !after
  const removalCount = changes.filter(isRemoval).length
  const countsRemovals = !showsAll && removalCount > MAX_LISTED
  if (countsRemovals) console.log(`${chalk.red('removed')} ${removalCount} files`)

  // An edited file that also moves is named by its new path.
  const pathAfter = pathAfterMoves(moves)
  for (const change of changes) {
    if (change.movedFrom ? countsMoves : countsEdits && isPlainEdit(change)) continue
    if (countsRemovals && isRemoval(change)) continue
    const from = change.movedFrom ? `${relativePath(projectDir, change.movedFrom)} -> ` : ''
    const fsPath = change.movedFrom ? change.path : pathAfter(change.path)
    console.log(`${verbOf(change)} ${from}${relativePath(projectDir, fsPath)}`)
  }
}

function describeMany(moves: Move[]): string {
  const folders = moves.filter(({ to }) => isFolder(to)).length
  const counts = Object.entries({ file: moves.length - folders, folder: folders })
  return counts.flatMap(([noun, count]) => (count > 0 ? countOf(count, noun) : [])).join(' and ')
}

function verbOf({ movedFrom, before, after }: FileChange): string {
  if (movedFrom) return chalk.yellow('moved')
  if (!before) return chalk.green('created')
  return after ? chalk.cyan('updated') : chalk.red('removed')
}
