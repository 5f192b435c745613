import { filesBehind } from '../../project/graph/graph'
import type { DeadCodeContext } from './context'
import { possibleUsesFrom, usesByUnreadFiles, type PossibleUse } from './possible-uses'

/**
 * For each file that is not certainly used but that something might reach, the first such reason.
 */
export function findMaybes(
  context: DeadCodeContext,
  used: Set<string>,
  fromElsewhere: () => PossibleUse[],
): Map<string, string> {
  const { graph, autoImported, isListable } = context
  const reasons = new Map<string, string>()
  const isOpen = (file: string): boolean => !used.has(file) && !reasons.has(file)
  // Searching all text is only worth its time if some file could still be listed.
  if (!graph.files.underRoot().some(file => isOpen(file) && isListable(file))) return reasons
  // Thousands of mentions may share one list, such as that of every index.vue.
  const followed = new WeakSet<string[]>()
  const openAmong = (files: string[]): string[] => {
    if (followed.has(files)) return []
    followed.add(files)
    return files.filter(isOpen)
  }
  const spread = ([files, reason]: PossibleUse): void => {
    const reached = new Set(openAmong(files))
    if (reached.size === 0) return
    const text = reason()
    for (const file of reached) {
      reasons.set(file, text)
      if (autoImported.lists.has(file)) continue
      const requests = graph.sources.get(file)?.requests ?? []
      const next = [
        ...requests.map(filesBehind),
        graph.pluginResults.implicitImports.get(file)?.map(({ target }) => target) ?? [],
        ...possibleUsesFrom(context, file).map(([ends]) => ends),
      ]
      for (const other of next.flatMap(openAmong)) reached.add(other)
    }
  }

  const outside = graph.files.all.filter(file => !graph.sources.has(file) && !isListable(file))
  for (const file of [...used, ...outside]) possibleUsesFrom(context, file).forEach(spread)
  fromElsewhere().forEach(spread)
  usesByUnreadFiles(context, file => !isOpen(file)).forEach(spread)
  return reasons
}
