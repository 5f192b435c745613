import path from 'node:path'
import { AutoAliasError, UnsafeEdit } from '../base/errors'
import { relativePath } from '../base/paths'
import { valueAt } from '../base/records'
import { readTextFile, type FileChange } from '../base/text-file'
import { readJsValue, setJsValue } from './js/config'
import { printKey, printObject, printValue } from './js/print'
import { readJson, removeJsonValue, setJsonValue } from './json'

/** A config in a JS or JSON file, or under a key of package.json. */
export interface ConfigFile {
  projectDir: string
  path: string
  /** The keys that lead to the config within the file. */
  baseKeys: string[]
  /** What to start from when the file does not exist. */
  blank?: string
}

/** A nested key and its new value. Undefined removes the key. */
export type ConfigSetting = [keys: string[], value: unknown]

const isJson = (config: ConfigFile): boolean => path.extname(config.path) === '.json'

export function readSetting(
  config: ConfigFile,
  keys: string[],
): { source: string; isLiteral: boolean } | undefined {
  const file = readTextFile(config.path)
  if (!file.exists) return undefined
  if (!isJson(config)) return readJsValue(file.text, keys)
  const value = valueAt(readJson(file.text), [...config.baseKeys, ...keys])
  return value === undefined ? undefined : { source: JSON.stringify(value), isLiteral: true }
}

/**
 * Plans the edits to a config. If one cannot be made, the error shows the lines to paste by hand.
 */
export function planSettings(config: ConfigFile, settings: ConfigSetting[]): FileChange[] {
  if (settings.length === 0) return []
  try {
    const file = readTextFile(config.path)
    const edit = (text: string, [keys, value]: ConfigSetting): string => {
      if (!isJson(config)) return setJsValue(text, keys, value)
      return value === undefined
        ? removeJsonValue(text, [...config.baseKeys, ...keys])
        : setJsonValue(text, [...config.baseKeys, ...keys], value)
    }
    return file.changeTo(settings.reduce(edit, file.exists ? file.text : (config.blank ?? '')))
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    const lines = printSettings(settings).join(',\n').replace(/^/gm, '  ')
    throw new AutoAliasError(
      `Cannot edit ${relativePath(config.projectDir, config.path)} safely: ${error.message}. Make this change by hand:\n${lines}`,
    )
  }
}

function printSettings(settings: ConfigSetting[]): string[] {
  return [...new Set(settings.map(([[key = '']]) => key))].map(key => {
    const below = settings
      .filter(([keys]) => keys[0] === key)
      .map(([keys, value]): ConfigSetting => [keys.slice(1), value])
    const [keys = [], value] = below[0] ?? []
    return `${printKey(key, "'")}: ${keys.length === 0 ? printValue(value, "'") : printObject(printSettings(below), { isInline: false, trailingComma: false })}`
  })
}
