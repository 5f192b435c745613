const MAX_DEPTH = 6

/** A copy that can be sent to another process. `describe` gives the stand-in for a function. */
export function asPlainData(
  value: unknown,
  describe: (code: unknown) => unknown = () => undefined,
  depth = 0,
): unknown {
  if (typeof value === 'function') return describe(value)
  if (typeof value !== 'object' || value === null)
    return typeof value === 'symbol' ? undefined : value
  if (depth > MAX_DEPTH) return undefined
  const copy = (inner: unknown): unknown => asPlainData(inner, describe, depth + 1)
  if (Array.isArray(value)) return value.map(copy)
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copy(inner)]))
}
