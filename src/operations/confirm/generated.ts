import { unlessThrown, UnsafeEdit } from '../../base/errors'
import { readTextFile, type PlannedTexts } from '../../base/text-file'
import type { Graph } from '../../project/graph/graph'
import type { Revision } from '../../project/revision'
import { eolOf, withEol } from '../../syntax/layout'
import { testNamesMoved, type Change } from './change'

/**
 * Adds to the revisions each file that a plugin generates, as the plugin would write it after the
 * move.
 */
export function withGenerated(
  graph: Graph,
  change: Change,
  generated: PlannedTexts,
  revisions: Revision[],
): Revision[] {
  const namesMoved = testNamesMoved(change)
  const byFile = new Map(revisions.map(revision => [revision.file, revision]))
  for (const [file, text] of generated) {
    if (!graph.files.has(file) || change.pathAfter(file) !== file) continue
    const before = unlessThrown(UnsafeEdit, () => readTextFile(file).text)
    if (before === undefined) continue
    // A file that differs for some other reason, such as a timestamp in it, is not ours to change.
    const after = withEol(text, eolOf(before))
    const [now, next] = [new Set(before.split('\n')), new Set(after.split('\n'))]
    const differing = [...now, ...next].filter(line => now.has(line) !== next.has(line))
    if (differing.some(namesMoved)) byFile.set(file, { file, before, after, edits: [] })
  }
  return [...byFile.values()]
}
