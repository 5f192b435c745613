import { unescapeUrl } from '../../base/escapes'
import { isRelativeRequest } from '../../base/paths'
import type { FoundRequest } from '../../syntax/find/request'
import { isInScript, isUrl, isUrlOfPage, withoutEscapes, type Specifier } from './specifier'

/** Characters that have a meaning in some kind of request, or that end one. */
const SPECIAL = /[\s'"`\\(){},&<>%!?~]|(?<!^)#/g
/** Special characters that need no escape between quotes. */
const PLAIN_IN_QUOTES = ' (),&'
/** Characters that css-loader reads in percent-encoded form, such as `%20`. */
const ESCAPED_IN_URL = ` ()'"%`

export interface WriteOptions {
  /** Forces the `~` on or off, for a caller that knows what works. */
  withTilde?: boolean
  /** Whether the project's Vue compiles a space in an asset's path. */
  templatesTakeSpaces: boolean
}

/** The text of a request, or the character that cannot be written there. */
export type Written = { text: string } | { character: string }

/** Writes a request in a form that both old and new loaders accept. */
export function writeSpecifier(
  request: FoundRequest,
  specifier: Specifier,
  resource: string,
  options: WriteOptions,
): Written {
  const { kind } = request
  const known = namesAsWritten(request)
  let character: string | undefined
  const write = (name: string): string =>
    known.get(name) ??
    name.replace(SPECIAL, special => {
      const isEscaped = isUrlOfPage(request) && special === ' '
      const written = isEscaped ? '%20' : writeCharacter(request, special, options)
      if (written === undefined) character ??= special
      return written ?? special
    })
  // An alias may itself start with `~` or `#`, which must then not be escaped.
  const ownMark =
    /^[~#]/.test(resource) && specifier.resource[0] === resource[0] ? resource.charAt(0) : ''
  const names = resource.slice(ownMark.length).split('/')
  const body = specifier.loaders + ownMark + names.map(write).join('/') + specifier.suffix
  if (character !== undefined) return { character }
  const needsNoMark = isRelativeRequest(resource) || resource.startsWith('/') || ownMark !== ''
  if (isInScript(kind) || needsNoMark) return { text: body }
  if (/^[#~$]/.test(resource)) return { character: resource.charAt(0) }
  // Sass finds `_x.scss` behind `~@/styles/x`, but behind a folder alias only without the `~`.
  const needsTilde =
    kind === 'attribute'
      ? specifier.hasTilde || !resource.startsWith('@')
      : kind !== 'sass' || resource.startsWith('@/')
  if (options.withTilde ?? needsTilde) return { text: `~${body}` }
  const isLessVariable =
    request.language === 'less' && request.syntax === 'unquoted' && /^@[\w-]/.test(resource)
  return isLessVariable ? { character: '@' } : { text: body }
}

/**
 * Maps each path segment of the request to the way it is written now, since that escaping is known
 * to work.
 */
function namesAsWritten(request: FoundRequest): Map<string, string> {
  const { kind, text } = request
  const names = text
    .replace(isInScript(kind) ? /\?.*/ : /^~|\?.*/g, '')
    .split('/')
    .filter(name => !name.endsWith('\\'))
  const meaningOf = (name: string): string =>
    isUrl(request) ? unescapeUrl(withoutEscapes(kind, name)) : withoutEscapes(kind, name)
  return new Map(names.map(name => [meaningOf(name), name]))
}

function writeCharacter(
  { kind, text, syntax, language = '' }: FoundRequest,
  character: string,
  { templatesTakeSpaces }: WriteOptions,
): string | undefined {
  const isPlain = syntax !== 'unquoted' && PLAIN_IN_QUOTES.includes(character)
  if (kind === 'style-url' || kind === 'css') {
    if (isPlain && !text.includes('%20')) return character
    // Stylus reads a url() with no quotes as an expression.
    const takesEscapes = syntax !== 'unquoted' || !language.startsWith('styl')
    if (takesEscapes && ESCAPED_IN_URL.includes(character))
      return `%${character.charCodeAt(0).toString(16)}`
    // css-loader drops all that comes before a `~`, however that is escaped.
    return isPlain ? character : undefined
  }
  if (kind === 'attribute' && character === ' ' && !templatesTakeSpaces) return undefined
  if (!isInScript(kind)) return isPlain ? character : undefined
  // A quote that is already unescaped in the request cannot be the one that ends the string.
  const standsBare = !text.includes('\\') && text.includes(character) && !'!?'.includes(character)
  return isPlain || standsBare || '%~'.includes(character) ? character : undefined
}
