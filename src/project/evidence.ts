import type { Graph } from './graph/graph'
import type { Request } from './graph/request'
import { isAlias, needsPlugin } from './lookup/address'

/** Up to the quote of an `import()`, or of an import of types. Neither is followed as its file loads. */
const LAZY_OR_ERASED = /(\bimport\(\s*(\/\*.*\*\/\s*)?|\b(import|export)\s+type\b[^'"]*).$/

/**
 * Whether whatever runs this script surely follows more than Node does, since it gets to an alias
 * or to a component today.
 */
export function followsMoreThanNode(graph: Graph, script: string): boolean {
  const isFollowedAtOnce = ({
    file,
    start,
    kind,
    syntax,
    isConditional,
    isOptional,
  }: Request): boolean =>
    kind === 'module' &&
    (syntax === undefined || syntax === 'require') &&
    !isConditional &&
    !isOptional &&
    !LAZY_OR_ERASED.test(graph.textOf(file).slice(Math.max(0, start - 200), start))
  // One of our aliases may be the very mistake that `check` is to tell.
  const isBeyondNode = ({ address, target }: Request): boolean =>
    (isAlias(address) && !needsPlugin(address)) || Boolean(target?.endsWith('.vue'))

  return [...graph.reach([script], isFollowedAtOnce)].some(file =>
    graph.sources
      .get(file)
      ?.requests.some(request => isBeyondNode(request) && isFollowedAtOnce(request)),
  )
}
