import { memoize } from '../../base/memoize'
import { filesBehind } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import { importsOnlyTypes, type RequestBinding } from '../../project/names/exports'
import { isStyle } from '../../syntax/find/in-file'
import type { DeadCodeContext } from './context'
import { entriesOfApp } from './in-use'
import type { LiveSet } from './live'

export interface SideEffectImport {
  imported: RequestBinding
  /**
   * The package's specifier, if no project file has a side effect. Whether a package has one is
   * unknown.
   */
  inPackage?: string
}

/** The idle imports whose removal would drop a side effect of loading some file. */
export function findSideEffectImports(context: DeadCodeContext, live: LiveSet): SideEffectImport[] {
  const { graph, exports } = context
  const isStatic = ({ kind, isLazy, syntax }: Request): boolean =>
    kind === 'module' && !isLazy && syntax !== 'comment'
  const isOfPackage = (request: Request): boolean =>
    filesBehind(request).every(file => graph.files.isDependency(file))
  const loadsCode = (request: Request): boolean =>
    isStatic(request) && !(isOfPackage(request) && importsOnlyTypes(request))
  const stays = (request: Request): boolean => {
    const bindings = exports.bindingsOfRequest(request)
    const loads =
      bindings?.length === 0 ||
      bindings?.some(binding => !binding.isType && live.has({ request, binding }))
    return isStatic(request) && Boolean(loads)
  }
  const loadedWith = memoize((file: string) => graph.reach([file], stays))
  const entries = entriesOfApp(context).map(entry => ({ entry, reached: graph.reach([entry]) }))

  const findDropped = memoize(
    (request: Request): Omit<SideEffectImport, 'imported'> | undefined => {
      const starts = entries.filter(({ reached }) => reached.has(request.file))
      const isLoadedAnyway = (file: string): boolean =>
        live.files.has(file) &&
        ((starts.length > 0 && starts.every(({ entry }) => loadedWith(entry).has(file))) ||
          loadedWith(request.file).has(file))
      let inPackage: string | undefined
      const dropped = new Map(filesBehind(request).map(file => [file, request]))
      for (const [file, { text }] of dropped) {
        if (isLoadedAnyway(file)) continue
        if (context.hasSideEffects(file)) {
          if (!graph.files.isDependency(file) || isStyle(file)) return {}
          inPackage ??= text
        }
        for (const next of graph.sources.get(file)?.requests.filter(loadsCode) ?? [])
          for (const target of filesBehind(next))
            if (!dropped.has(target)) dropped.set(target, next)
      }
      return inPackage ? { inPackage } : undefined
    },
  )
  return live.idleBindings().flatMap(imported => {
    const found = isOfPackage(imported.request) ? undefined : findDropped(imported.request)
    return found ? { imported, ...found } : []
  })
}
