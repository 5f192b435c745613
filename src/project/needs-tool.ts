import { addTo } from '../base/records'
import type { Graph } from './graph/graph'
import type { Request } from './graph/request'
import { isAlias, needsPlugin } from './lookup/address'

/**
 * The text before the specifier of an `import()` or a type-only import. Neither is resolved when
 * its file loads.
 */
const LAZY_OR_ERASED = /(\bimport\(\s*(\/\*.*\*\/\s*)?|\b(import|export)\s+type\b[^'"]*).$/

/**
 * The scripts that reach an alias or a component as they load. Plain Node cannot run them, so some
 * other tool must.
 */
export function findScriptsNeedingTool(graph: Graph): Set<string> {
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
  // Our own aliases are no evidence: one of them may be the very mistake that `check` should
  // report.
  const isBeyondNode = ({ address, target }: Request): boolean =>
    (isAlias(address) && !needsPlugin(address)) || Boolean(target?.endsWith('.vue'))

  // Walks backwards from the files that hold such a request, so that each file is visited once.
  const requests = graph.requests().filter(isFollowedAtOnce)
  const importers = new Map<string, string[]>()
  for (const { file, target } of requests) if (target) addTo(importers, target, file)
  const files = new Set(requests.filter(isBeyondNode).map(({ file }) => file))
  for (const file of files) for (const importer of importers.get(file) ?? []) files.add(importer)
  return files
}
