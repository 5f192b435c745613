/** Loaded on use: setting the plugin up must stay light, and is synchronous. */
export function loadPicomatch(): typeof import('picomatch') {
  return require('picomatch')
}

export function loadFastGlob(): typeof import('fast-glob') {
  return require('fast-glob')
}

/**
 * The names of a path ahead of the first open one, and the rest. Tools differ in what leaves a name
 * open, and `picomatch.scan` would take the brackets of `pages/[id]` for a pattern in all of them.
 */
export function splitAtOpenName(
  text: string,
  isOpen: (name: string, isLast: boolean) => boolean,
): { fixed: string; open: string } {
  const names = text.split('/')
  const index = names.findIndex((name, at) => isOpen(name, at === names.length - 1))
  if (index === -1) return { fixed: text, open: '' }
  return { fixed: names.slice(0, index).join('/'), open: names.slice(index).join('/') }
}
