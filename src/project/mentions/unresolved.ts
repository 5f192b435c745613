import path from 'node:path'
import { findPackage, isBuiltIn, packageNameOf } from '../../base/manifest'
import type { Graph } from '../graph/graph'
import type { Request } from '../graph/request'
import { addressOf } from '../lookup/address'
import { matchOfFiles } from './anchored'
import type { Mention } from './mention'
import type { PathMatcher } from './path-matcher'
import { isPattern } from './patterns'
import { resourceOf, VARIABLE } from './words'

/** A request that does not resolve is a mention too: some tool that we do not know may follow it. */
export function readUnresolved(
  graph: Graph,
  matcher: PathMatcher,
  request: Request,
): Mention | undefined {
  const { file, start, end, text, address, target, syntax } = request
  if (
    target ||
    isForPackage(graph, request) ||
    request.isVirtual ||
    (syntax === 'declaration' && address.form === 'bare')
  )
    return undefined
  const setting = { file, isLoose: true }
  const resource =
    request.kind === 'folder'
      ? `${address.resource}/${VARIABLE}`
      : resourceOf(address.resource + request.specifier.suffix).replace(/\\/g, '/')
  const byPath = matcher.find({ ...address, resource }, setting)
  const byStem = isPattern(resource) ? undefined : matcher.findByStem(resource, file)
  const elsewhere = matcher.findBehindAlias(resource)
  const named =
    byPath ??
    elsewhere ??
    byStem ??
    matcher.findNothingAt(resource, file) ??
    matchOfFiles('fixed', [])
  const farther = [
    ...named.farther,
    ...(elsewhere?.files ?? []),
    ...(byStem?.files ?? []),
    ...(byStem?.farther ?? []),
  ]
  return {
    file,
    start,
    end,
    text,
    address,
    usage: syntax === 'declaration' ? 'filter' : 'code',
    ...named,
    farther,
  }
}

function isForPackage(graph: Graph, { address, kind }: Request): boolean {
  if (address.form !== 'bare') return false
  const name = packageNameOf(address.resource)
  return (
    (kind === 'module' && isBuiltIn(name)) ||
    graph.picksByText(address.resource) ||
    (name !== '' && findPackage(graph.projectDir, name) !== undefined)
  )
}

/**
 * A plugin that replaces a request by its text may swap in a variant: client.prod.js for client.js,
 * or less likely prod.js for dev.js.
 */
export function readReplaced(
  graph: Graph,
  matcher: PathMatcher,
  request: Request,
): Mention | undefined {
  const { file, start, end, text, address, target } = request
  if (!target || !graph.picksByText(address.resource)) return undefined
  const beside = graph.files
    .under(path.dirname(target))
    .filter(other => other !== target && path.dirname(other) === path.dirname(target))
  if (beside.length === 0) return undefined
  const variants = matcher.index
    .filesWithStemOf(path.basename(target))
    .filter(other => beside.includes(other))
  const named = { ...matchOfFiles('fixed', variants), farther: beside }
  return { file, start, end, text, address, usage: 'code', ...named }
}

/**
 * A package may have a copy of its sibling installed instead of a link. The next install makes that
 * copy again from the sibling's files.
 */
export function readCopied(
  { files }: Graph,
  matcher: PathMatcher,
  request: Request,
): Mention | undefined {
  const { file, start, end, text, address, target } = request
  const name = packageNameOf(address.resource)
  if (!files.workspace?.named(name) || !target || !files.isDependency(target)) return undefined
  const named = matcher.findBehindAlias(address.resource.slice(name.length))
  return named && { file, start, end, text, address, usage: 'code', ...named }
}

/** Finds inline loaders: `./up-loader.js` in `./up-loader.js!./a.txt`. */
export function readLoaders(graph: Graph, matcher: PathMatcher, request: Request): Mention[] {
  const { file, start, end, specifier } = request
  const loaders = specifier.loaders === '' ? [] : specifier.loaders.split('!')
  return loaders.flatMap((loader): Mention[] => {
    const text = loader.replace(/\?.*/, '')
    const address = addressOf(graph.table, text, file)
    const named = address.form !== 'bare' && matcher.find(address, { file, isLoose: true })
    return named ? [{ file, start, end, text, address, usage: 'code', ...named }] : []
  })
}
