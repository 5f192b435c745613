import { AutoAliasError } from '../../../base/errors'

/**
 * Characters that a spreadsheet, a word processor or a web page leaves in a path, each with its
 * cure.
 */
const STRAYS: [pattern: RegExp, what: string][] = [
  [/[;,](?=\/|$)|(?<=\.\w+)[;,](?=[^/.]*$)/, 'a separator. Remove it'],
  [/(?<=[^./])\.(?=\/|$)| (?=\/)/, 'which Windows drops from the end of a name. Remove it'],
  [/\u2011/, 'a no-break hyphen. Use a plain one'],
  [/[“”„]|(?<=^|\/)[‘’]|’$/, 'a curly quote. Use a straight one, or none'],
  [
    /[\p{Cc}\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/u,
    'which is invisible. Type the path again',
  ],
  [/\u00a0/, 'a no-break space. Use a plain one'],
]
/** A byte that is not UTF-8 is decoded to a lone surrogate. */
const NOT_UTF_8 = /[\udc80-\udcff]/u

/**
 * Throws if a new name contains a stray character. `isKnown` tells whether a file already has the
 * name.
 */
export function refuseStrayCharacters(typed: string, isKnown: (start: string) => boolean): void {
  const names = typed.split('/')
  const firstNew = names.findIndex((_name, index) => !isKnown(names.slice(0, index + 1).join('/')))
  const fresh = firstNew === -1 ? '' : names.slice(firstNew).join('/')
  const codeOf = (character: string): string => character.charCodeAt(0).toString(16).toUpperCase()

  const [byte] = NOT_UTF_8.exec(fresh) ?? []
  if (byte)
    throw new AutoAliasError(
      `A path contains the byte 0x${codeOf(byte).slice(2)}, which is not UTF-8. Save the plan as UTF-8.`,
    )
  for (const [pattern, what] of STRAYS) {
    const [character] = pattern.exec(fresh) ?? []
    if (character)
      throw new AutoAliasError(
        `${typed} contains "${character}" (U+${codeOf(character).padStart(4, '0')}), ${what}.`,
      )
  }
}
