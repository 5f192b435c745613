import path from 'node:path'
import { testMayExist } from '../../base/find-file'
import { toPosix } from '../../base/paths'
import { lastOf } from '../../base/records'
import { hasConfigName } from '../../syntax/file-kinds'
import { isSource } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import { splitPattern } from '../mentions/patterns'
import { findWords, resourceOf } from '../mentions/words'
import type { InboundPath } from './paths-in-text'
import type { Repository } from './search'

/** The alias key before a path: `'@web': `, `find: '@web', ` or `web: `. */
const KEY =
  /['"]([@~#$\w][^'"\s]*?)(?:\/\*?)?['"]\s*[:,]|\b(?!replacement|file|link|portal)(\w+)\s*:/g
/** A name that looks like an alias, wherever the config computes its path. */
const MARKED_NAME = /(?<=['"^])[@~#$][\w-]+/g

/**
 * Another app's config may have an alias for a folder of this package. This finds that app's
 * imports through such an alias, file by file. `paths` are the inbound paths of the config.
 */
export function findAliasedPaths(
  graph: Graph,
  repository: Repository,
  config: string,
  paths: InboundPath[],
): [file: string, paths: InboundPath[]][] {
  if (!hasConfigName(config) || !/\.([cm]?[jt]s|json)$/.test(config)) return []
  const { disk } = graph.table
  const named = paths
    .map(({ start, fsPath }) => ({ start, folder: path.resolve(splitPattern(toPosix(fsPath))[0]) }))
    .filter(({ folder }) => disk.isFolder(folder))
  if (named.length === 0) return []

  const text = graph.textOf(config)
  const keyBefore = (start: number): string[] => {
    const [, quoted, plain] =
      lastOf([...text.slice(Math.max(0, start - 200), start).matchAll(KEY)]) ?? []
    return [quoted ?? plain ?? []].flat()
  }
  const keys = [
    ...new Set([
      ...named.flatMap(({ start }) => keyBefore(start)),
      ...(text.match(MARKED_NAME) ?? []),
    ]),
  ]
  if (keys.length === 0) return []
  // The config may append the root's name to the package's folder.
  const folders = [
    ...new Set(
      named.flatMap(({ folder }) =>
        folder === graph.projectDir ? [folder, graph.files.root] : folder,
      ),
    ),
  ]

  const mayExist = testMayExist(disk)
  const pathOf = (word: string): string | undefined => {
    const resource = resourceOf(word)
    const key = keys.find(one => resource.startsWith(`${one}/`))
    const paths = key ? folders.map(folder => path.join(folder, resource.slice(key.length))) : []
    return paths.find(fsPath => mayExist(path.resolve(splitPattern(toPosix(fsPath))[0])))
  }
  return repository
    .filesWithAliases(path.dirname(config), keys)
    .filter(isSource)
    .map(file => [
      file,
      findWords(
        graph.textOf(file),
        word => word.includes('/'),
        () => [],
      ).flatMap(word => {
        const fsPath = pathOf(word.text)
        return fsPath ? { ...word, fsPath } : []
      }),
    ])
}
