import { Listings } from '../../../base/listings'
import { memoize } from '../../../base/memoize'
import { ancestorsOf, isBelow } from '../../../base/paths'
import { addTo } from '../../../base/records'
import { isGenerated } from '../../../editor-files/generated-file'
import type { Analysis } from '../../../project/analysis'
import { filesBehind, onceForEachList } from '../../../project/graph/graph'
import { isWrittenByPlugin } from '../../../syntax/find/in-file'
import { companionsOf } from './companions'
import type { SpecPair } from './specs'

/** Stands for the home of a file that unmoved files use too. */
const SHARED = ''

/**
 * The files that only the moved files use, each with the folder that contains the homes of all its
 * users. `homes` has the home of each moved file. What a file's own spec uses counts as used by
 * that file.
 */
export function findOnlyUsed(
  analysis: Analysis,
  homes: Map<string, string>,
  pairs: SpecPair[],
  staying: Set<string>,
): Map<string, string> {
  const { graph } = analysis
  const listings = new Listings()
  const specsOf = new Map<string, string[]>()
  for (const { spec, subject } of pairs) addTo(specsOf, subject, spec)
  const importedBy = (file: string): string[] =>
    graph.sources
      .get(file)
      ?.requests.filter(({ kind }) => kind !== 'folder')
      .flatMap(filesBehind) ?? []
  const belongingTo = memoize((file: string) => [
    ...companionsOf({ from: file, to: file }, listings).map(({ from }) => from),
    ...(specsOf.get(file) ?? []),
  ])

  const owners = new Map(homes)
  const claim = (starts: string[], home: string): void => {
    const open = [...starts]
    for (const file of open) {
      const earlier = owners.get(file)
      const owner = earlier === undefined ? home : commonFolder(earlier, home)
      if (homes.has(file) || owner === earlier || !graph.files.has(file)) continue
      owners.set(file, owner)
      open.push(...importedBy(file), ...belongingTo(file))
    }
  }
  for (const [file, home] of homes) claim([...importedBy(file), ...belongingTo(file)], home)

  const belonging = new Set([...owners.keys()].flatMap(belongingTo))
  const others = [...graph.sources.values()].filter(
    ({ path: file, text }) =>
      !owners.has(file) && !isGenerated(file) && !isWrittenByPlugin(file, text),
  )
  const fixed = [...owners.keys()].filter(file => !graph.files.isUnderRoot(file))
  claim([...staying, ...others.flatMap(({ path: file }) => importedBy(file))], SHARED)
  claim(
    [...fixed, ...findEntries(analysis)].filter(file => !belonging.has(file)),
    SHARED,
  )
  claim(findNamedOtherwise(analysis), SHARED)

  return new Map(
    [...owners].filter(
      ([file, owner]) => owner !== SHARED && !homes.has(file) && !belonging.has(file),
    ),
  )
}

function commonFolder(a: string, b: string): string {
  if (a === SHARED || b === SHARED) return SHARED
  return ancestorsOf(a).find(folder => folder === b || isBelow(folder, b)) ?? SHARED
}

function findEntries({ readers }: Analysis): string[] {
  return readers.all.flatMap(({ role, entries }) => (role === 'validator' ? [] : entries))
}

/**
 * The files that a context holds, a plugin imports, or a doubt names. No import would follow these
 * to a new path.
 */
function findNamedOtherwise({ graph, implicitImports, mentions }: Analysis): string[] {
  const doubts = mentions.doubts().filter(({ usage, folder }) => usage === 'code' || !folder)
  // Thousands of mentions may share one list, such as that of every index.vue.
  const lists = new Set(doubts.flatMap(({ files, farther }) => [files, farther]))
  return [
    ...graph
      .requests()
      .filter(({ kind }) => kind === 'folder')
      .flatMap(onceForEachList()),
    ...implicitImports.map(({ target }) => target),
    ...[...lists].flat(),
  ]
}
