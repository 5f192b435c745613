import type { AliasTable } from '../../../aliases/alias'
import { matchRequest } from '../../../aliases/match'
import type { Cache, CacheKey } from '../../../base/cache/cache'
import { Inputs } from '../../../base/cache/fingerprints'
import { once } from '../../../base/memoize'
import type { BundlerResolver } from '../../../project/build'

type CachedLookups = Map<string, string | undefined>

/**
 * A resolver that starts the real one only for a look-up that no earlier command has made. Its
 * answers hold while all that it has looked at is the same.
 */
export function withCachedLookups(
  cache: Cache,
  { name, basis }: CacheKey,
  table: AliasTable,
  start: (inputs: Inputs) => BundlerResolver,
): BundlerResolver {
  const cacheKey = { name, basis: [basis, table.settings, [...table.folders.aliases]] }
  const kept = cache.find<CachedLookups>(cacheKey)
  const answers: CachedLookups = kept?.value ?? new Map()
  const real = once(() => {
    const inputs = new Inputs(kept?.inputs)
    cache.beforeClosing(() => cache.keep(cacheKey, answers, inputs.list()))
    return start(inputs)
  })
  return {
    async lookUp(kind, folder, request) {
      // What a component alias means goes by the names in every folder.
      const key = `${kind}\0${folder}\0${request}\0${matchRequest(table, request)?.target ?? ''}`
      if (!answers.has(key)) answers.set(key, await real().lookUp(kind, folder, request))
      return answers.get(key)
    },
  }
}
