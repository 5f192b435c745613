import { remember } from '../../base/remember'
import { filesBehind } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import type { Link } from '../../project/names/exports'
import { entriesOfApp } from './in-use'
import type { Inquiry } from './inquiry'
import type { Live } from './live'

/** The idle imports without which something would be dropped that a file does by being loaded. */
export function findEffectful(inquiry: Inquiry, live: Live): Link[] {
  const { graph, exports } = inquiry
  const isStatic = ({ kind, isLazy, syntax }: Request): boolean =>
    kind === 'module' && !isLazy && syntax !== 'comment'
  const stays = (request: Request): boolean => {
    const takes = exports.takesOf(request)
    const loads =
      takes?.length === 0 || takes?.some(taken => !taken.isType && live.has({ request, taken }))
    return isStatic(request) && Boolean(loads)
  }
  const loadedWith = remember((file: string) => graph.reach([file], stays))
  const entries = entriesOfApp(inquiry).map(entry => ({ entry, reached: graph.reach([entry]) }))

  const dropsEffect = remember((request: Request): boolean => {
    const starts = entries.filter(({ reached }) => reached.has(request.file))
    const isLoadedAnyway = (file: string): boolean =>
      live.files.has(file) &&
      ((starts.length > 0 && starts.every(({ entry }) => loadedWith(entry).has(file))) ||
        loadedWith(request.file).has(file))
    const dropped = new Set(filesBehind(request))
    for (const file of dropped) {
      if (isLoadedAnyway(file)) continue
      if (inquiry.acts(file)) return true
      for (const next of graph.sources.get(file)?.requests.filter(isStatic) ?? [])
        for (const target of filesBehind(next)) dropped.add(target)
    }
    return false
  })
  return live.idleLinks().filter(({ request }) => dropsEffect(request))
}
