/** A webpack alias key without its `$`. */
export function nameOfKey(key: string): string {
  return key.replace(/\$$/, '')
}

export function isExactKey(key: string): boolean {
  return key.endsWith('$')
}

/**
 * What is left of the request after the key (`''` or `/...`), or undefined when the key does not
 * match it.
 */
export function restAfterKey(key: string, request: string): string | undefined {
  const name = nameOfKey(key)
  if (request === name) return ''
  return !isExactKey(key) && request.startsWith(`${name}/`) ? request.slice(name.length) : undefined
}

/** Whether `key` matches every request that `other` would. */
export function coversKey(key: string, other: string): boolean {
  return isExactKey(key) ? key === other : restAfterKey(key, nameOfKey(other)) !== undefined
}
