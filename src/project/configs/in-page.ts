import path from 'node:path'
import { isBelow } from '../../base/paths'
import type { FoundRequest } from '../../syntax/find/request'
import type { ParsedProject } from '../analysis'
import { findComments } from '../mentions/comments'
import type { BaseFolder, Config, ConfigFindings, WrittenPath } from './written-path'

/** A URL attribute. The second group is the prefix that stands for the server's root. */
const ATTRIBUTE =
  /(\s(?:src|href|poster|data)\s*=\s*["']?)(<%=\s*BASE_URL\s*%>|\/(?!\/))?([^"'<>?#:\s][^"'<>?#:]*?)(?=["'?#>]|\s+[\w-]+=|\s*\/>)/g
const REQUIRE = /(?<=\brequire\(\s*['"])[^'"\n]+(?=['"]\s*\))/g

/** Finds the URLs of an HTML page, and the `require()` calls of its template. */
export function findInPage({ graph }: ParsedProject, { file, text }: Config): ConfigFindings {
  const comments = findComments(file, text)
  const isLive = ({ index = 0 }: RegExpMatchArray): boolean =>
    !comments.some(({ start, end }) => start <= index && index < end)
  const served: BaseFolder = { folder: graph.build.paths.publicDir, isServed: true }
  const own: BaseFolder = {
    folder: path.dirname(file),
    isOwnFolder: true,
    isServed: isBelow(served.folder, file),
  }
  // A bundler may serve the project's own files beside those of `public`.
  const fromTop = own.isServed ? [served] : [served, { folder: graph.projectDir }]

  // The requests of an entry page are updated through the graph, so they are skipped here.
  const followed = graph.sources.get(file)?.requests ?? []
  const isFollowed = ({ 0: whole, index = 0 }: RegExpMatchArray): boolean =>
    followed.some(({ start }) => index <= start && start < index + whole.length)

  const paths = [...text.matchAll(ATTRIBUTE)]
    .filter(match => isLive(match) && !isFollowed(match))
    .map(({ 0: whole, 2: top, 3: url = '', index }): WrittenPath => ({
      pieces: [{ start: index + whole.length - url.length, end: index + whole.length }],
      notation: 'url',
      bases: top ? fromTop : [own, served],
      isInBuild: false,
    }))
  const requests = [...text.matchAll(REQUIRE)].map(({ 0: request, index }): FoundRequest => ({
    kind: 'module',
    start: index,
    end: index + request.length,
    text: request,
  }))
  return { paths, requests }
}
