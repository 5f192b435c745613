import type { Asked } from '../../../project/build'
import { VITE_PLUGIN_NAME } from '../plugin/plugin'
import type { Plugin } from './vite-api'

const BUILT_IN = /^(vite:|builtin:|alias$|commonjs)/

/** Offers each request to the project's own plugins. One that fails has not answered. */
export async function findVirtual(plugins: Plugin[], asked: Asked[]): Promise<Asked[]> {
  const others = plugins.filter(({ name }) => name !== VITE_PLUGIN_NAME && !BUILT_IN.test(name))
  const virtual: Asked[] = []
  for (const one of asked) {
    const answers = await Promise.all(others.map(plugin => answersTo(plugin, one)))
    if (answers.some(Boolean)) virtual.push(one)
  }
  return virtual
}

async function answersTo({ resolveId }: Plugin, { request, importer }: Asked): Promise<boolean> {
  const { handler, filter } =
    typeof resolveId === 'object' ? resolveId : { handler: resolveId, filter: undefined }
  if (!handler || (filter?.id !== undefined && !passes(filter.id, request))) return false
  try {
    return Boolean(await handler.call({ resolve: async () => null }, request, importer, {}))
  } catch {
    return false
  }
}

function passes(filter: unknown, request: string): boolean {
  if (filter instanceof RegExp) return filter.test(request)
  if (Array.isArray(filter)) return filter.some(one => passes(one, request))
  if (typeof filter !== 'object' || filter === null) return filter === request
  const { include, exclude } = filter as { include?: unknown; exclude?: unknown }
  return (include === undefined || passes(include, request)) && !passes(exclude, request)
}
