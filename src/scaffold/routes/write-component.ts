import { spanOf } from '../../syntax/js/parse'
import type { Quote } from '../../syntax/js/print'
import { requestFor } from '../requests'
import {
  chunkNameOf,
  imitateUse,
  mostUsual,
  readComponentUse,
  type ComponentUse,
} from './component'
import { isPage, type ExistingRoute } from './existing'
import { joinInCaseOf } from './naming'
import type { RouteJob } from './placement'
import { lift, writeLazyImport, type Addition } from './print'

/** The value of `component`, and the import or the constant that it needs. */
export function writeComponent(
  { page, tracer, routes, array, source, conventions }: RouteJob,
  { neighbours, unit, mark }: { neighbours: ExistingRoute[]; unit: string; mark: Quote },
): { code: string; statement?: Addition } {
  const { name, file } = page
  const usesOf = (models: ExistingRoute[]): ComponentUse[] =>
    models
      .flatMap(route => readComponentUse(tracer, route, conventions.folder) ?? [])
      // A wrapper function, or the position for an import, is known only in its own file.
      .filter(
        use =>
          use.source === source ||
          (!use.statement &&
            /^(\(\)|\w+) =>\s*(import|require)/.test(use.source.module.sourceOf(use.value))),
      )
  const near = usesOf(neighbours)
  const uses = near.length > 0 ? near : usesOf(routes.filter(isPage))
  const model = mostUsual(uses)

  const siblings = routes.filter(({ listing }) => listing?.array.node === array?.node)
  const chunkByUse = new Map(
    [...uses, ...usesOf(siblings)].map(use => [use.literal, chunkNameOf(use)]),
  )
  const chunks = [...chunkByUse.values()].filter(chunk => chunk !== undefined)
  const isShared = chunks.length > 1 && new Set(chunks).size === 1
  const chunkName = (isShared && chunks[0]) || joinInCaseOf(chunks, [...name.folders, name.pascal])
  if (!model) {
    const request = requestFor(tracer.table, file, source.file.path, 'alias')
    return { code: writeLazyImport(request, chunkName, mark, conventions.packages) }
  }

  const isFree = (identifier: string): boolean =>
    !source.module.nodes.some(node => node.type === 'Identifier' && node.name === identifier)
  const identifier =
    [name.identifier, `${name.identifier}Page`].find(isFree) ?? `${name.identifier}Route`
  const code = imitateUse(model, { file, identifier, chunkName }, tracer.table, source.file.path)
  const lifted = lift(code, model.source, spanOf(model.statement ?? model.value).start, unit)
  if (!model.statement) return { code: lifted }
  const sameKind = uses.flatMap(
    ({ statement }) => (statement?.type === model.statement?.type && statement) || [],
  )
  const last = sameKind.reduce((a, b) => (spanOf(b).end > spanOf(a).end ? b : a))
  return { code: identifier, statement: { code: lifted, after: last } }
}
