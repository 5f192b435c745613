import type { AliasTable } from '../../../aliases/alias'
import { matchRequest } from '../../../aliases/match'
import type { Cache, CacheKey } from '../../../base/cache/cache'
import { Inputs } from '../../../base/cache/fingerprints'
import { once } from '../../../base/memoize'
import type { BundlerResolver } from '../../../project/build'

type CachedLookups = Map<string, string | undefined>

/**
 * A resolver with cached answers, which starts the real one only for a lookup that no earlier
 * command has made. The answers hold while every path that the real one has looked at is unchanged.
 */
export function withCachedLookups(
  cache: Cache,
  { name, basis, phase }: CacheKey,
  table: AliasTable,
  start: (inputs: Inputs) => BundlerResolver,
): BundlerResolver {
  const cacheKey = { name, basis: [basis, table.settings, [...table.folders.aliases]], phase }
  const kept = cache.find<CachedLookups>(cacheKey)
  const answers: CachedLookups = kept?.value ?? new Map()
  const real = once(() => {
    const inputs = new Inputs(kept?.inputs)
    cache.beforeClosing(() => cache.keep(cacheKey, answers, inputs.list()))
    return start(inputs)
  })
  return {
    async lookUp(kind, folder, request) {
      // The target is part of the key, since a component alias depends on the names in every
      // folder.
      const key = `${kind}\0${folder}\0${request}\0${matchRequest(table, request)?.target ?? ''}`
      if (!answers.has(key)) answers.set(key, await real().lookUp(kind, folder, request))
      return answers.get(key)
    },
  }
}
