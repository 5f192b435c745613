import type { Span } from '../../syntax/lists'

/** Such a key, or such a variable, says that its value is a place. */
const NAMES_A_PATH =
  /dir|path|folder|root|src|source|entr(y|ies)|from|base|context|cwd|file|input|spec|pattern|glob|static|public|main|module|script|setup|require|import|watch|workspace|packages/i
const CLOSED = /\([^()[\]{}]*\)|\[[^()[\]{}]*\]|\{[^()[\]{}]*\}/g
/** The key or the variable whose value is open here, perhaps as a list or a choice. */
const OPEN_VALUE = /([\w$-]+)["']?\s*[:=]\s*(?:\[[^(){}:=]*|[^(){}[\],;:=]*)$/
const REACH = 300

/**
 * For a word with no slash and no extension, in a string of a config that is a script or JSON:
 * whether a call or a key makes it a path. It does not where it is a key itself.
 */
export function isMadeAPath(text: string, { start, end }: Span, hasRole: boolean): boolean {
  let before = text.slice(Math.max(0, start - REACH), start - 1)
  const isKey = /^["']\s*:/.test(text.slice(end, end + 20)) && !/\?\s*$/.test(before)
  if (isKey) return false
  if (hasRole) return true

  for (let last = ''; last !== before;) [last, before] = [before, before.replace(CLOSED, '')]
  // The other choice of a `?:` is no key.
  const name = OPEN_VALUE.exec(before.replace(/\?[^?:]*:\s*$/, ''))?.[1]
  return name === undefined
    ? /\([^{}]*$/.test(before) || !/[{[]/.test(before)
    : NAMES_A_PATH.test(name)
}
