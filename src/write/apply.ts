import fs from 'node:fs'
import path from 'node:path'
import { AutoAliasError, messageOf } from '../base/errors'
import { Listings } from '../base/listings'
import { entriesOf, foldersAbove, foldName, isBelow, relativePath } from '../base/paths'
import { pathsVacatedBy, type FileChange } from '../base/text-file'
import { newRunId } from './drafts'
import { flushFile, flushFoldersOf, startStoring } from './flush'
import { makeLinkedMoves, type TurningPoint } from './linked'
import { holdSignals } from './signals'
import { makeMove, stageEdit, stageMove, type Staging } from './stage'

export interface ApplyOptions extends Partial<Pick<Staging, 'runId' | 'attributes'>> {
  /** Keeps the folders that the changes empty. By default they are removed. */
  keepsFolders?: boolean
  turn?: TurningPoint
}

/** A write that failed. `reason` does not say what state the files are in. */
export class WriteFailure extends AutoAliasError {
  constructor(
    readonly reason: string,
    /** The errors of the rollback, which left some changes on disk. */
    readonly rollbackErrors: string[],
  ) {
    super(
      rollbackErrors.length === 0
        ? `${reason} No file was changed.`
        : `${reason} Restoring the other files failed too: ${rollbackErrors.join('; ')}.`,
    )
  }
}

/**
 * Writes all of the changes or none, and flushes them to disk. Each edit names its file by the path
 * before the moves. This is the only function that writes the project's files.
 */
export function applyChanges(
  changes: FileChange[],
  projectDir: string,
  { runId = newRunId(), attributes, keepsFolders, turn }: ApplyOptions = {},
): void {
  if (changes.length === 0) return
  holdSignals()
  const staging: Staging = {
    projectDir,
    runId,
    attributes,
    rollbacks: [],
    madeFolders: [],
    listings: new Listings(),
  }
  const edits = changes.filter(({ movedFrom }) => !movedFrom)
  const moves = changes.flatMap(({ path: to, movedFrom: from, tempPath }) =>
    from ? { path: to, from, to, tempPath } : [],
  )
  const linked = moves.flatMap(({ tempPath, ...move }) => (tempPath ? { ...move, tempPath } : []))
  const leaving = new Set(linked.map(({ from }) => foldName(from)))
  let current = projectDir
  let targets: string[] = []
  /** Like `map`, but remembers the current file for the error message. */
  const forEach = <Item extends { path: string }, Result>(
    items: Item[],
    step: (item: Item) => Result,
  ): Result[] =>
    items.map(item => {
      current = item.path
      return step(item)
    })

  try {
    // Whatever can fail, such as a full disk, fails here, before the first file is replaced.
    const staged = forEach(edits, edit => ({ path: edit.path, ...stageEdit(edit, staging) }))
    forEach(moves, move => stageMove(move, leaving, staging))
    targets = staged.map(({ target }) => target)
    startStoring(projectDir, staged.length)
    // Without these flushes, a power cut could leave a file empty, or in a folder that was never
    // stored.
    forEach(staged, ({ draft }) => draft && flushFile(draft))
    flushFoldersOf(staging.madeFolders)

    forEach(staged, ({ replacement }) => replacement?.commit())
    forEach(staged, ({ replacement }) => replacement?.confirm())
    flushFoldersOf(targets)
    forEach(moves, move => {
      if (!move.tempPath) staging.rollbacks.push(makeMove(move, runId))
    })
    current = linked[0]?.to ?? current
    makeLinkedMoves(linked, staging, turn)
    flushFoldersOf([...moves.map(({ to }) => to), ...moves.map(({ from }) => from)])
  } catch (error) {
    const flush = (): void => flushFoldersOf([...targets, ...staging.madeFolders])
    throw new WriteFailure(
      `Cannot write ${relativePath(projectDir, current)}: ${messageOf(error)}.`,
      [...staging.rollbacks.reverse(), flush].flatMap(attempt),
    )
  }
  for (const move of moves) touch(move.to)
  const left = [...foldersAbove(pathsVacatedBy(changes))]
  if (!keepsFolders) removeEmpty(left.filter(folder => isBelow(projectDir, folder)))
}

/** Removes the folders that are empty. `rmdir` refuses the others. */
export function removeEmpty(folders: string[]): void {
  const deepestFirst = [...new Set(folders)].sort((a, b) => b.length - a.length)
  const removed = deepestFirst.filter(folder => attempt(() => fs.rmdirSync(folder)).length === 0)
  attempt(() => flushFoldersOf(removed))
}

function attempt(step: () => void): string[] {
  try {
    step()
    return []
  } catch (error) {
    return [messageOf(error)]
  }
}

/**
 * Sets the modification time of a file, or of each file of a folder, to now. cache-loader knows a
 * file by its path and time, so it would mistake a moved file for the one that had that path
 * before.
 */
function touch(fsPath: string): void {
  try {
    const stats = fs.lstatSync(fsPath)
    if (stats.isFile()) fs.utimesSync(fsPath, stats.atime, new Date())
    if (!stats.isDirectory()) return
  } catch {
    // Only its owner may set a file's time, and that is no reason to fail a move.
    return
  }
  for (const { name } of entriesOf(fsPath))
    if (name !== 'node_modules' && name !== '.git') touch(path.join(fsPath, name))
}
