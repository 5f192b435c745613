import { findWords, pathsIn, resourceOf, VARIABLE, type Word } from '../mentions/words'

/**
 * A word of a text in any language, with the relative paths that it may stand for, likeliest first.
 */
export interface PathWord extends Word {
  resources: string[]
}

/** The text between the arguments of `join("web", "src")`, or of Python's `"web" / "src"`. */
const BETWEEN_ARGUMENTS = /["']\s*[,/]\s*["']/g
/** Prefixes to blank out: the start of the shell's `${WEB:-web}`, and a batch file's `%~dp0`. */
const AHEAD_OF_PATH = /\$\{\w+:[-=]|%~dp0/g
const GO_IMPORT = /^[\w.-]+\.(com|org|io|dev|net)(\/[\w.-]+)*\/[\w-]+$/
const UNKNOWN_START = new RegExp(`^[/${VARIABLE}]+`)

/** Sorted by position, and the longer first. */
export function findPathWords(
  given: string,
  isWanted: (word: string, start: number) => boolean,
): PathWord[] {
  // Each replacement keeps the length, so that offsets hold.
  const text = given.replace(AHEAD_OF_PATH, ahead => ' '.repeat(ahead.length))
  const joined = text.replace(BETWEEN_ARGUMENTS, between => '/'.repeat(between.length))
  const mayBePath = (word: string, start: number): boolean =>
    isWanted(word, start) && !word.includes('://')
  const words = [...new Set([joined, text])].flatMap(one =>
    findWords(one, mayBePath, () => []).map(word => ({
      ...word,
      resources: pathsIn(word, one).flatMap(specifier => withKnownStarts(resourceOf(specifier))),
    })),
  )
  return words.sort((a, b) => a.start - b.start || b.end - a.end)
}

/**
 * Drops an unknown base. `$ROOT/web/a` continues from some folder of the repository, and so may any
 * tail of a container path such as `/app/web/a`.
 */
function withKnownStarts(resource: string): string[] {
  const names = resource.replace(UNKNOWN_START, '').split(/\/+/)
  // Go imports a repository folder by a path that starts with the host name, to use the files that
  // it embeds.
  if (GO_IMPORT.test(resource)) return names.slice(-1)
  const isAbsolute = resource.startsWith('/') && !names.includes('..')
  // The last name alone would say too little.
  const count = isAbsolute ? Math.max(1, names.length - 1) : 1
  return Array.from({ length: count }, (_, dropped) => names.slice(dropped).join('/'))
}
