import type { Cache, CacheKey } from '../base/cache/cache'
import { isSettled, stampOf } from '../base/cache/fingerprints'
import { hashOf } from '../base/hash'
import { memoize } from '../base/memoize'
import { isFile, statOf } from '../base/paths'
import { readTextFile } from '../base/text-file'

/** The cache is split into shards, so that an edit rewrites only one of them. */
const SHARDS = 16

interface CachedSource {
  /** Missing if the file is too young for its timestamp to be trusted. */
  stamp?: string
  text: string
  /** The values derived from the text, by topic. */
  derived: Record<string, { basis: string; value: unknown } | undefined>
}

interface Shard {
  cacheKey: CacheKey
  entries: Map<string, CachedSource>
  /**
   * `kept` holds the files that have an entry in the cache, and `changed` those whose entries need
   * saving.
   */
  kept: Set<string>
  changed: Set<string>
}

/** Caches the text of each source, and the values derived from it, across commands. */
export class SourceCache {
  private readonly current = new Set<string>()
  private readonly shards: Shard[] = []
  private readonly shardAt = memoize((index: number): Shard => {
    const cacheKey = { name: ['texts', index] }
    const entries = this.cache?.find<Shard['entries']>(cacheKey)?.value ?? new Map()
    const shard = { cacheKey, entries, changed: new Set<string>(), kept: new Set(entries.keys()) }
    this.shards.push(shard)
    return shard
  })

  constructor(private readonly cache?: Cache) {}

  /** Whether the cache has an entry for the file, even a stale one. */
  knows(file: string): boolean {
    return this.shardOf(file).entries.has(file)
  }

  /** The file's current text. Throws as `readTextFile` does. */
  read(file: string): string {
    const shard = this.shardOf(file)
    const known = shard.entries.get(file)
    const stats = statOf(file)
    const found = stats && stampOf(stats)
    this.current.add(file)
    if (found && known?.stamp === found) return known.text

    const stamp = stats && isSettled(stats) ? found : undefined
    const { text } = readTextFile(file)
    const isSame = known?.text === text
    if (isSame && known.stamp === stamp) return known.text
    shard.entries.set(file, isSame ? { ...known, stamp } : { stamp, text, derived: {} })
    shard.changed.add(file)
    return text
  }

  /** Caches the result of `find`, which may depend only on the file's text and on `basis`. */
  derive<Value>(file: string, text: string, topic: string, find: () => Value, basis = ''): Value {
    const shard = this.shardOf(file)
    if (!this.cache) return find()
    // The text of a file that is not a source is not kept, and its hash stands in for it.
    const entry = shard.entries.get(file) ?? { text: '', derived: {} }
    const fullBasis = entry.text === text ? basis : `${basis} ${hashOf(text)}`
    const derived = entry.derived[topic]
    if (derived?.basis === fullBasis) return derived.value as Value
    const value = find()
    entry.derived[topic] = { basis: fullBasis, value }
    shard.entries.set(file, entry)
    shard.changed.add(file)
    return value
  }

  /** `findPrivate` gives the files whose text must not be cached, since they may hold secrets. */
  save(findPrivate: (files: string[]) => Set<string>): void {
    if (!this.cache) return
    const files = this.shards.flatMap(({ entries }) => [...entries.keys()])
    const unwanted = findPrivate(files)
    for (const { cacheKey, entries, kept, changed } of this.shards) {
      const isWanted = (file: string): boolean =>
        !unwanted.has(file) && (this.current.has(file) || isFile(file))
      const wanted = new Map([...entries].filter(([file]) => isWanted(file)))
      const isStale = [...kept].some(file => !wanted.has(file)) || [...changed].some(isWanted)
      if (isStale) this.cache.keep(cacheKey, wanted)
    }
  }

  private shardOf(file: string): Shard {
    let sum = 0
    for (let at = file.length - 1; at >= Math.max(0, file.length - 30); at--)
      sum += file.charCodeAt(at)
    return this.shardAt(sum % SHARDS)
  }
}
