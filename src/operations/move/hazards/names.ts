import type { AliasTable, SkippedAlias } from '../../../aliases/alias'
import type { MoveView } from '../view'
import type { Hazard } from './hazard'

export function ambiguousNames({ graph, resolverContext, originOf }: MoveView): Hazard[] {
  const shared = (table: AliasTable): SkippedAlias[] =>
    [...table.folders.skipped, ...table.components().skipped].filter(
      ({ paths }) => paths.length > 1,
    )
  const before = new Set(shared(graph.table).map(({ name }) => name))
  return shared(resolverContext.table)
    .filter(({ name }) => !before.has(name))
    .map(({ name, paths }) => ({
      files: paths.map(originOf),
      cause: `${name} would be ambiguous, between ${paths.map(file => graph.nameOf(file)).join(' and ')}`,
      outcome: `${name} is no alias any more, and imports of it now name a path.`,
    }))
}
