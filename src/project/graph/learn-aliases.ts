import path from 'node:path'
import { findProjectDir } from '../../base/manifest'
import { isBelow, isInside, isRelativeRequest, toPosix, withoutExtension } from '../../base/paths'
import type { LearnedAlias } from '../lookup/by-bundler'
import { keyOfQuery } from '../plugin-queries'
import { queryOf } from './ask-bundlers'
import type { Graph } from './graph'
import type { Request } from './request'

/**
 * A config may give each package its own `@`, through code that we cannot run on a planned disk.
 * This infers the folder behind each such alias from the bundler's answers. The result includes the
 * aliases already learned.
 */
export function learnAliases(graph: Graph): LearnedAlias[] {
  const replies = graph.builds.flatMap(
    build => graph.pluginResults.answers.get(build)?.replies ?? [],
  )
  const plain = replies.filter(
    ({ kind, files, words }) => kind === 'import' && files.length === 1 && !words,
  )
  const targets = new Map(plain.map(reply => [keyOfQuery(reply), reply.files[0] as string]))

  const learned = new Map(graph.learnedAliases.map(alias => [JSON.stringify(alias), alias]))
  for (const request of targets.size > 0 ? graph.requests() : []) {
    const query = queryOf(request)
    const target = query && targets.get(keyOfQuery(query))
    const alias = target && aliasFor(graph, request, graph.files.canonical(target))
    if (alias) learned.set(JSON.stringify(alias), alias)
  }
  return [...learned.values()].sort((a, b) => b.scope.length - a.scope.length)
}

function aliasFor(
  { files, projectDir }: Graph,
  { file, address, lookups }: Request,
  target: string,
): LearnedAlias | undefined {
  const bundled = lookups.filter(({ resolver }) => resolver.role === 'bundler')
  if (isRelativeRequest(address.resource) || bundled.some(one => one.target === target))
    return undefined
  const { key, folder } = splitAtKey(address.resource, target) ?? {}
  if (!key || !folder) return undefined

  const owner = files.workspace?.ownerOf(file)?.dir ?? findProjectDir(path.dirname(file))
  const isOwnFolder = isBelow(folder, file) || (owner !== projectDir && isInside(owner, folder))
  // A plugin that swaps in a theme's file is no alias: other themes still use the original.
  if (bundled.length > 0 && !isOwnFolder) return undefined
  return { key, target: folder, scope: isBelow(folder, file) ? folder : owner }
}

/**
 * Splits a request into the shortest alias key and a rest that ends the target's path. Gives the
 * key and its folder.
 */
function splitAtKey(request: string, target: string): { key: string; folder: string } | undefined {
  const stem = withoutExtension(target)
  const specifiers = [
    target,
    stem,
    ...(path.basename(stem) === 'index' ? [path.dirname(stem)] : []),
  ]
  const names = request.split('/')
  for (let count = 1; count < names.length; count++) {
    const rest = `/${names.slice(count).join('/')}`
    const written = specifiers.find(fsPath => toPosix(fsPath).endsWith(rest))
    if (written)
      return { key: names.slice(0, count).join('/'), folder: written.slice(0, -rest.length) }
  }
  return undefined
}
