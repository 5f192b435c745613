import fs from 'node:fs'
import path from 'node:path'
import { isInside, isLink, relativeRequest } from '../../base/paths'
import { hasConfigName, isChangelog, isDocument, saysItIsGenerated } from '../../syntax/file-kinds'
import { isSource } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import { AnchoredMatcher } from '../mentions/anchored'
import { findComments } from '../mentions/comments'
import { isToolRecord, listsFilters } from '../mentions/config-files'
import { usageOf } from '../mentions/find'
import type { Mention } from '../mentions/mention'
import { withoutMarkupAroundPaths } from '../mentions/prose'
import { spanTest } from '../mentions/word-contexts'
import { InboundPaths, type InboundPath } from './paths-in-text'
import type { Repository } from './search'
import { findAliasedPaths } from './sibling-aliases'

/**
 * Finds the text outside the package that names its files: in a Makefile, a workflow, a back end or
 * another app.
 */
export function findInRepository(graph: Graph, repository: Repository): Mention[] {
  const { projectDir } = graph
  const top = repository.top()
  if (!top || top === projectDir) return []

  const anchored = new AnchoredMatcher(graph)
  const mentionsOf = (file: string, paths: InboundPath[]): Mention[] => {
    if (paths.length === 0) return []
    const isComment = spanTest(findComments(file, graph.textOf(file)))
    const role = listsFilters(graph, file) ? 'filter' : 'code'
    return paths.flatMap(({ fsPath, ...word }): Mention[] => {
      const resource = relativeRequest(path.dirname(file), fsPath)
      const named = [resource, resource.replace(/\.js$/, '')]
        .map(one => anchored.find(one, { file, isLoose: false }))
        .find(Boolean)
      if (!named || isComment(word.start)) return []
      const usage = usageOf(graph, file, role, named)
      return [
        { ...word, ...named, file, anchor: 'fixed', address: { resource, form: 'bare' }, usage },
      ]
    })
  }

  const inbound = new InboundPaths(graph, top)
  const inTexts = repository
    .filesNaming(
      projectDir,
      graph.table.disk.entriesOf(projectDir).map(({ name }) => name),
    )
    .filter(file => isSearched(graph, file))
    .flatMap(file => {
      const text = graph.textOf(file)
      if (saysItIsGenerated(text) && !hasConfigName(file)) return []
      const paths = inbound.findIn(file, isDocument(file) ? withoutMarkupAroundPaths(text) : text)
      const aliased = findAliasedPaths(graph, repository, file, paths).filter(([user]) =>
        isSearched(graph, user),
      )
      return [...mentionsOf(file, paths), ...aliased.flatMap(found => mentionsOf(...found))]
    })
  const ofLinks = repository
    .found()
    .links.filter(link => isSearched(graph, link) && isLink(link))
    .flatMap(link => {
      const text = fs.readlinkSync(link)
      const fsPath = path.resolve(path.dirname(link), text)
      const mentions = isInside(projectDir, fsPath)
        ? mentionsOf(link, [{ start: 0, end: 0, text, fsPath }])
        : []
      // Through a link to the root, any source may be imported.
      const isOfRoot = fsPath === graph.files.root
      return mentions.map(one =>
        isOfRoot ? { ...one, folder: fsPath, files: graph.files.underRoot() } : one,
      )
    })
  return [...inTexts, ...ofLinks]
}

/** Another package that the command reads follows its own imports and configs. */
function isSearched({ files, projectDir }: Graph, file: string): boolean {
  const isFollowed =
    (isSource(file) || /\.(json|html|md)$/.test(file)) &&
    // An editor's settings may start their paths from any folder.
    path.basename(path.dirname(file)) !== '.vscode' &&
    files.neighbours.some(other => other.has(file))
  return !isInside(projectDir, file) && !isFollowed && !isToolRecord(file) && !isChangelog(file)
}
