import type { Span } from '../../syntax/lists'

/** A key or a variable with such a name says that its value is a path. */
const NAMES_A_PATH =
  /dir|path|folder|root|src|source|entr(y|ies)|from|base|context|cwd|file|input|spec|pattern|glob|static|public|main|module|script|setup|require|import|watch|workspace|packages/i
const CLOSED = /\([^()[\]{}]*\)|\[[^()[\]{}]*\]|\{[^()[\]{}]*\}/g
/**
 * Matches the key or variable whose value is still open at the end of the text, perhaps as a list
 * or a conditional.
 */
const OPEN_VALUE = /([\w$-]+)["']?\s*[:=]\s*(?:\[[^(){}:=]*|[^(){}[\],;:=]*)$/
const REACH = 300

/**
 * Whether a call or a key shows that a plain word (no slash, no extension) in a config's string is
 * a path. A key itself never is.
 */
export function isMadeAPath(text: string, { start, end }: Span, hasRole: boolean): boolean {
  let before = text.slice(Math.max(0, start - REACH), start - 1)
  const isKey = /^["']\s*:/.test(text.slice(end, end + 20)) && !/\?\s*$/.test(before)
  if (isKey) return false
  if (hasRole) return true

  for (let last = ''; last !== before;) [last, before] = [before, before.replace(CLOSED, '')]
  // The other branch of a `?:` is not a key.
  const name = OPEN_VALUE.exec(before.replace(/\?[^?:]*:\s*$/, ''))?.[1]
  return name === undefined
    ? /\([^{}]*$/.test(before) || !/[{[]/.test(before)
    : NAMES_A_PATH.test(name)
}
