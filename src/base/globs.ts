/**
 * Loaded on first use with `require`, since setting the plugin up must stay light and synchronous.
 */
export function loadPicomatch(): typeof import('picomatch') {
  return require('picomatch')
}

export function loadFastGlob(): typeof import('fast-glob') {
  return require('fast-glob')
}

/**
 * Splits a path before its first dynamic segment. Tools differ on which segments are dynamic, and
 * `picomatch.scan` would always take the brackets of `pages/[id]` for a pattern.
 */
export function splitAtDynamicSegment(
  text: string,
  isOpen: (name: string, isLast: boolean) => boolean,
): { fixed: string; dynamic: string } {
  const names = text.split('/')
  const index = names.findIndex((name, at) => isOpen(name, at === names.length - 1))
  if (index === -1) return { fixed: text, dynamic: '' }
  return { fixed: names.slice(0, index).join('/'), dynamic: names.slice(index).join('/') }
}
