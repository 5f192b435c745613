import { escapeRegExp } from '../../base/regexp'
import type { FoundRequest } from './request'

/** Follows a list of keys, unless that list is only searched rather than iterated. */
const NO_SEARCH = String.raw`(?!\s*\.\s*(find\w*|includes|indexOf|some|length)\b)`
const CALL = /import\.meta\s*\.\s*glob\w*[^(]*\([^()]*$/
/** Matches an assignment such as `pages =`, perhaps with a type. */
const ASSIGNED = /([\w$]+)\s*(?::(?:[^=\n]|=>)*)?=\s*$/

/**
 * Whether the code iterates over every file of a context or a glob, rather than looking one up.
 * This goes by the text: a wrong answer only moves files between "in use" and "maybe".
 */
export function iteratesAll({ context, start, end }: FoundRequest, text: string): boolean {
  if (!context || context.around) return false
  if (!context.glob) return new RegExp(String.raw`\.keys\(\)${NO_SEARCH}`).test(text)

  const before = text.slice(Math.max(0, start - 400), start)
  const beforeCall = before.replace(CALL, '')
  const call = before.slice(beforeCall.length) + text.slice(end, text.indexOf(')', end))
  const isEager = /globEager|\beager['"]?\s*:\s*true/.test(call)
  const variable = ASSIGNED.exec(beforeCall)?.[1]
  if (!variable) return isEager || /\bObject\.(values|entries)\(\s*$/.test(beforeCall)

  const name = escapeRegExp(variable)
  const listed = new RegExp(
    String.raw`\bObject\.(values|entries|keys)\(\s*${name}\s*\)${NO_SEARCH}`,
  )
  const looped = new RegExp(String.raw`\bin\s+${name}\b`)
  const indexed = new RegExp(String.raw`\b${name}\s*(\?\.)?\[`)
  return listed.test(text) || (isEager && (looped.test(text) || !indexed.test(text)))
}
