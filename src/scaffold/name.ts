import { isHTMLTag, isSVGTag } from '@vue/shared'
import { toComponentName, VUE_BUILT_INS } from '../aliases/names'
import { AutoAliasError, messageOf } from '../base/errors'
import { lastOf } from '../base/records'
import { majorityOf } from '../syntax/js/style'

export type Kind = 'component' | 'page'
export type FileCase = 'pascal' | 'kebab' | 'camel'

export interface Name {
  /** The subfolders, as typed. */
  folders: string[]
  pascal: string
  kebab: string
  /** `pascal` as a valid identifier: `404` becomes `Page404`. */
  identifier: string
}

const WORD = /^_*[\p{L}\p{Nd}][\p{L}\p{M}\p{Nd}_-]*$/u
const WINDOWS_DEVICE = /^(con|prn|aux|nul|com\d|lpt\d)$/i

export function parseName(typed: string, kind: Kind): Name {
  const refuse = (reason: string): never => {
    throw new AutoAliasError(`'${typed}' cannot name a ${kind}: ${reason}.`)
  }
  const segments = typed.normalize('NFC').split(/[\\/]/)
  if (segments.includes('..') || /^([\\/]|[a-z]:)/i.test(typed))
    refuse(`it points outside the ${kind}s folder. Use a name such as UserCard or user/UserCard`)
  if (!segments.every(segment => WORD.test(segment)))
    refuse('use letters, digits, - and _, with no extension, as in UserCard or user/user-card')
  if (segments.some(segment => WINDOWS_DEVICE.test(segment)))
    refuse('Windows reserves that file name. Choose another')
  const pascal = toComponentName(lastOf(segments) as string)
  const startsWithDigit = /^\p{Nd}/u.test(pascal)
  if (startsWithDigit && kind === 'component')
    refuse('a tag cannot start with a digit. Put a word first')
  if (pascal === 'Index' && kind === 'component')
    refuse('an index file takes the name of its folder. Use that name with --layout index')
  // An entry script imports Vue itself as `Vue`, so that name gets a prefix too.
  return {
    folders: segments.slice(0, -1),
    pascal,
    kebab: toKebab(pascal),
    identifier: startsWithDigit || pascal === 'Vue' ? `${toComponentName(kind)}${pascal}` : pascal,
  }
}

/** For a prompt: true, or what is wrong. */
export function validateName(typed: unknown, kind: Kind): true | string {
  try {
    parseName(String(typed), kind)
    return true
  } catch (error) {
    return messageOf(error)
  }
}

export function toKebab(text: string): string {
  return toComponentName(text)
    .replace(/(?<=[\p{Ll}\p{Nd}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/gu, '-')
    .toLowerCase()
}

function caseOf(text: string): FileCase {
  if (/^\p{Lu}/u.test(text)) return 'pascal'
  return /\p{Lu}/u.test(text) ? 'camel' : 'kebab'
}

export function nameInCase(
  { pascal, kebab }: Pick<Name, 'pascal' | 'kebab'>,
  fileCase: FileCase,
): string {
  return { pascal, kebab, camel: pascal.replace(/^./u, first => first.toLowerCase()) }[fileCase]
}

/**
 * The usual case of these file names. `404` shows no case. A single lower-case word speaks against
 * PascalCase, but fits kebab-case and camelCase alike.
 */
export function fileCaseOf(stems: string[]): FileCase | undefined {
  const lowerCaseWords = stems.filter(stem => /^\p{Ll}[\p{Ll}\p{Nd}]*$/u.test(stem))
  const telling = stems.filter(stem => /\p{Lu}|-/u.test(stem)).map(caseOf)
  const usual = majorityOf(telling)
  if (usual === 'pascal' && lowerCaseWords.length > telling.length)
    return majorityOf(telling.filter(other => other !== 'pascal')) ?? 'kebab'
  return usual ?? (lowerCaseWords.length > 0 ? 'kebab' : undefined)
}

/** The name as a title, such as `User card`. */
export function titleOf({ kebab }: Name): string {
  return kebab.replace(/-/g, ' ').replace(/^./u, first => first.toUpperCase())
}

/** What a tag of this name already means. */
export function reservedMeaningOf({ kebab }: Name): string | undefined {
  if (VUE_BUILT_INS.includes(kebab)) return 'a Vue built-in'
  if (isHTMLTag(kebab)) return 'an HTML element'
  return isSVGTag(kebab) ? 'an SVG element' : undefined
}
