import { pathAfterMoves } from '../base/moves'
import { statOf } from '../base/paths'
import { isSameBytes, movesIn, type FileChange } from '../base/text-file'
import { versionControl } from '../tools/git/status'
import type { RunRecord } from '../write/journal/run'

/**
 * After a revert: whether someone else has written a file below the folder since the run. If not,
 * the project is as it was before, and no config has to be loaded to check it.
 */
export function wasWrittenSince(folder: string, run: RunRecord, reverted: FileChange[]): boolean {
  const originals = new Map([...run.edits, ...run.sync].map(({ path, before }) => [path, before]))
  const pathAfter = pathAfterMoves(movesIn(reverted))
  const restored = new Set(
    reverted.flatMap(({ path, after, movedFrom }) =>
      !movedFrom && isSameBytes(after, originals.get(pathAfter(path))) ? pathAfter(path) : [],
    ),
  )
  const files = versionControl.listFiles(folder, folder, true)
  // Without git, nothing is listed.
  return (
    files.length === 0 ||
    files.some(file => !restored.has(file) && (statOf(file)?.mtimeMs ?? 0) >= run.time)
  )
}
