import { lastOf } from '../../base/records'

export interface Arguments {
  /** The flags in their order. A switch has no value. */
  flags: [flag: string, value?: string][]
  positionals: string[]
  /** What follows `--`. With `stopsAtPositional`, also the first plain word and all after it. */
  rest: string[]
}

interface Syntax {
  /** Whether the flag takes the next word as its value, unless that word is a flag. */
  takesValue(flag: string): boolean
  stopsAtPositional?: boolean
}

/** A lone `-` is no flag: it stands for standard input. */
const isFlag = (word: string): boolean => /^-./s.test(word)

/** Reads the arguments of any program, ours included. An unknown flag is for the caller to refuse. */
export function readArguments(
  words: string[],
  { takesValue, stopsAtPositional }: Syntax,
): Arguments {
  const read: Arguments = { flags: [], positionals: [], rest: [] }
  const waiting = [...words]
  for (let word = waiting.shift(); word !== undefined; word = waiting.shift()) {
    if (word === '--') return { ...read, rest: waiting }
    if (isFlag(word)) {
      const [flag = '', value] = word.split(/=(.*)/s)
      const takesNext = value === undefined && takesValue(flag) && !isFlag(waiting[0] ?? '')
      read.flags.push([flag, takesNext ? waiting.shift() : value])
    } else if (stopsAtPositional) {
      return { ...read, rest: [word, ...waiting] }
    } else {
      read.positionals.push(word)
    }
  }
  return read
}

export function valuesOf({ flags }: Arguments, ...names: string[]): string[] {
  return flags.flatMap(([flag, value]) => (names.includes(flag) && value ? value : []))
}

export function valueOf(read: Arguments, ...names: string[]): string | undefined {
  return lastOf(valuesOf(read, ...names))
}

/** Also undefined if the value has a variable that only the shell knows. */
export function fixedValueOf(read: Arguments, ...names: string[]): string | undefined {
  const value = valueOf(read, ...names)
  return value && !isComputed(value) ? value : undefined
}

/**
 * The words without the given flags and their values. A flag of `droppedWithValue` always has a
 * value.
 */
export function withoutFlags(words: string[], dropped: RegExp, droppedWithValue: RegExp): string[] {
  const isDropped = (word: string): boolean =>
    [dropped, droppedWithValue].some(flags => flags.test(word.replace(/=.*/s, '')))
  // Any flag may have a boolean or a number as its value: `--coverage true`, or Jest's `-w 2`.
  const isValue = (word: string, previous = ''): boolean =>
    droppedWithValue.test(previous) || (dropped.test(previous) && /^(true|false|\d+%?)$/.test(word))
  return words.filter((word, index) => !isDropped(word) && !isValue(word, words[index - 1]))
}

export function hasFlag({ flags }: Arguments, ...names: string[]): boolean {
  return flags.some(([flag]) => names.includes(flag))
}

/** Whether the word contains a variable that only the shell knows. */
export function isComputed(word: string): boolean {
  return /\$|%\w+%/.test(word)
}
