import { escapeRegExp } from '../../base/regexp'
import type { FoundRequest } from './request'

/** After a list of keys: it is searched, and not gone through. */
const NO_SEARCH = String.raw`(?!\s*\.\s*(find\w*|includes|indexOf|some|length)\b)`
const CALL = /import\.meta\s*\.\s*glob\w*[^(]*\([^()]*$/

/**
 * Whether the code goes through all that a context or a glob holds, as against looking one file up.
 * This goes by the text: a wrong answer only moves files between "in use" and "maybe".
 */
export function takesAll({ context, start, end }: FoundRequest, text: string): boolean {
  if (!context || context.around) return false
  if (!context.glob) return new RegExp(String.raw`\.keys\(\)${NO_SEARCH}`).test(text)

  const before = text.slice(Math.max(0, start - 400), start)
  const opening = before.replace(CALL, '')
  const isEager = /globEager|\beager['"]?\s*:\s*true/.test(
    before.slice(opening.length) + text.slice(end, text.indexOf(')', end)),
  )
  const name = /([\w$]+)\s*(?::[^=\n]*(?:=>[^=\n]*)*)?=\s*$/.exec(opening)?.[1]
  if (!name) return isEager || /\bObject\.(values|entries)\(\s*$/.test(opening)
  const has = (pattern: string): boolean =>
    new RegExp(pattern.replace('NAME', () => escapeRegExp(name))).test(text)
  if (has(String.raw`\bObject\.(values|entries|keys)\(\s*NAME\s*\)${NO_SEARCH}`)) return true
  return isEager && (has(String.raw`\bin\s+NAME\b`) || !has(String.raw`\bNAME\s*(\?\.)?\[`))
}
