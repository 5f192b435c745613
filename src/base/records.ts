export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value)
}

/** The value behind a chain of keys, or of an array's indexes. */
export function valueAt(data: unknown, keys: string[]): unknown {
  return keys.reduce(
    (owner, key) =>
      typeof owner === 'object' && owner !== null && hasKey(owner, key)
        ? (owner as Record<string, unknown>)[key]
        : undefined,
    data,
  )
}

/** Adds a value to the list that a map holds under the key. */
export function addTo<Key, Value>(lists: Map<Key, Value[]>, key: Key, value: Value): void {
  const list = lists.get(key)
  if (list) list.push(value)
  else lists.set(key, [value])
}

// Node 14 has neither `Object.hasOwn` nor `at`.

export function hasKey(owner: object, key: string): boolean {
  return Object.prototype.hasOwnProperty.call(owner, key)
}

export function lastOf<Item>(items: readonly Item[]): Item | undefined {
  return items[items.length - 1]
}

export function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value]
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : []
}
