import fs from 'node:fs'
import path from 'node:path'
import { isInside, isLink, relativeRequest } from '../../base/paths'
import { lastOf } from '../../base/records'
import { remember } from '../../base/remember'
import { hasConfigName, isChangelog, isDocument, saysItIsGenerated } from '../../syntax/file-kinds'
import { isSource } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import { AnchoredNames } from '../mentions/anchored'
import { findComments } from '../mentions/comments'
import { isToolRecord, listsFilters } from '../mentions/config-files'
import { settleRole } from '../mentions/find'
import type { Mention } from '../mentions/mention'
import { withPathsSetOff } from '../mentions/prose'
import { spanTest } from '../mentions/surroundings'
import { findWords, resourceOf } from '../mentions/words'
import { findInboundPaths } from './paths-in-text'
import type { InboundPath } from './paths-in-text'
import type { Repository } from './search'

/** The key of an alias or a dependency: `'@web': `, `find: '@web', ` or `web: `. */
const KEY =
  /['"]([@~#$\w][^'"\s]*?)(?:\/\*?)?['"]\s*[:,]|\b(?!replacement|file|link|portal)(\w+)\s*:/g

/** The text outside the package that names its files: in a Makefile, a workflow, a back end or another app. */
export function findInRepository(graph: Graph, repository: Repository): Mention[] {
  const { projectDir, table } = graph
  const top = repository.top()
  if (!top || top === projectDir) return []

  const textOf = remember(graph.textOf)
  const anchored = new AnchoredNames(graph)
  const mentionsOf = (file: string, paths: InboundPath[]): Mention[] => {
    const isComment = spanTest(paths.length > 0 ? findComments(file, textOf(file)) : [])
    const role = listsFilters(file) ? 'filter' : 'code'
    return paths.flatMap(({ place, ...word }): Mention[] => {
      const resource = relativeRequest(path.dirname(file), place)
      const named = [resource, resource.replace(/\.js$/, '')]
        .map(one => anchored.find(one, { file, isLoose: false }))
        .find(Boolean)
      if (!named || isComment(word.start)) return []
      const standsIn = settleRole(graph, file, role, named)
      return [
        { ...word, ...named, file, anchor: 'fixed', address: { resource, form: 'bare' }, standsIn },
      ]
    })
  }

  const setting = { disk: table.disk, top, packageDir: projectDir }
  const inTexts = repository
    .filesNaming(
      projectDir,
      table.disk.entriesOf(projectDir).map(({ name }) => name),
    )
    .filter(file => isSearched(graph, file))
    .flatMap(file => {
      const text = textOf(file)
      if (saysItIsGenerated(text) && !hasConfigName(file)) return []
      const paths = findInboundPaths(setting, file, isDocument(file) ? withPathsSetOff(text) : text)
      const aliased = hasConfigName(file)
        ? paths.flatMap(one => findAliased({ ...graph, textOf }, repository, file, one))
        : []
      return [...mentionsOf(file, paths), ...aliased.flatMap(found => mentionsOf(...found))]
    })
  const ofLinks = repository
    .found()
    .links.filter(link => isSearched(graph, link) && isLink(link))
    .flatMap(link => {
      const text = fs.readlinkSync(link)
      return mentionsOf(link, [
        { start: 0, end: 0, text, place: path.resolve(path.dirname(link), text) },
      ])
    })
  return [...inTexts, ...ofLinks]
}

/** Another package that the command reads follows its own imports and configs. */
function isSearched({ files, projectDir }: Graph, file: string): boolean {
  const isFollowed =
    (isSource(file) || /\.(json|html|md)$/.test(file)) &&
    files.neighbours.some(other => other.has(file))
  return !isInside(projectDir, file) && !isFollowed && !isToolRecord(file) && !isChangelog(file)
}

/** Another app's config may give a folder of the package a name. Finds that app's imports by the name. */
function findAliased(
  graph: Graph,
  repository: Repository,
  config: string,
  { start, place }: InboundPath,
): [file: string, paths: InboundPath[]][] {
  const folder = place.replace(/[\\/]\*$/, '')
  const before = graph.textOf(config).slice(Math.max(0, start - 200), start)
  const [, quoted, plain] = lastOf([...before.matchAll(KEY)]) ?? []
  const key = quoted ?? plain
  if (!key || !/\.([cm]?[jt]s|json)$/.test(config) || !graph.table.disk.isFolder(folder)) return []

  const isAliased = (word: string): boolean => resourceOf(word).startsWith(`${key}/`)
  return repository
    .filesWithAlias(path.dirname(config), key)
    .filter(file => isSource(file) && isSearched(graph, file))
    .map(file => [
      file,
      findWords(graph.textOf(file), isAliased, () => []).map(word => ({
        ...word,
        place: path.join(folder, resourceOf(word.text).slice(key.length)),
      })),
    ])
}
