import fs from 'node:fs'
import { isFile } from '../../base/paths'
import type { FileChange } from '../../base/text-file'
import { completeCutWrite, draftOf, removeDraft, replacedOf } from '../drafts'
import { flushFoldersOf } from '../flush'
import { renameWithRetries } from '../rename'
import { CurrentPaths } from './current-paths'
import type { Journal } from './journal'
import { bytesOf, isUntouched } from './reversal'
import type { RunRecord } from './run'

/** Leaves each file of a killed run complete, with no temporary file beside it. */
export function recoverAfterKill(journal: Journal, run: RunRecord): void {
  const { currentPathOf } = new CurrentPaths(journal, run)
  const files = [...run.edits, ...run.sync].map(edit => {
    const fsPath = currentPathOf(edit.path)
    const file = isFile(fsPath) ? fs.realpathSync(fsPath) : fsPath
    const draft = draftOf(file, run.id)
    completeCutWrite(file, run.id)
    recoverReplaced(edit, file, replacedOf(draft))
    removeDraft(draft)
    return file
  })
  // The killed process's writes may be only in memory, and must be durable before its entry is
  // dropped.
  flushFoldersOf([...files, ...run.moves.flatMap(({ from, to }) => [from, to])])
}

/**
 * An editor may have saved into the file that was replaced. That save is restored, unless there is
 * a later one.
 */
function recoverReplaced(edit: FileChange, file: string, replaced: string): void {
  const old = bytesOf(replaced)
  if (!old) return
  if (!isUntouched(edit, old) && isUntouched(edit, bytesOf(file))) renameWithRetries(replaced, file)
  else fs.rmSync(replaced)
}
