import { readArguments, type Arguments } from '../../syntax/shell/arguments'

/** Vue CLI's flags that take no value. Any other flag takes the next word. */
const SWITCH = /^--(modern|report|report-json|inline-vue|watch|open|copy|https|verbose|no-.*)$/

export function readServiceArguments(words: string[]): Arguments {
  return readArguments(words, { takesValue: flag => !SWITCH.test(flag) })
}
