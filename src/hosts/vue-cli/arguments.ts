import { readArguments } from '../../syntax/shell/arguments'
import type { Arguments } from '../../syntax/shell/arguments'

/** Vue CLI takes the word after any other flag for its value. */
const SWITCH = /^--(modern|report|report-json|inline-vue|watch|open|copy|https|verbose|no-.*)$/

export function readServiceArguments(words: string[]): Arguments {
  return readArguments(words, { takesValue: flag => !SWITCH.test(flag) })
}
