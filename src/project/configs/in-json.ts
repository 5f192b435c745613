import path from 'node:path'
import { visit } from 'jsonc-parser'
import { AutoAliasError } from '../../base/errors'
import { readManifest } from '../../base/manifest'
import { lastOf } from '../../base/records'
import { TsConfig } from '../../editor-files/tsconfig'
import { roleOfKey } from '../../syntax/find/config-values'
import type { Span } from '../../syntax/lists'
import { scriptCommands } from '../../syntax/shell/commands'
import type { ScriptCommand } from '../../syntax/shell/commands'
import type { Reading } from '../survey'
import { findInCommand } from './in-command'
import { addAll, findStyleImports, readString } from './strings'
import type { Config, ConfigFindings, Start } from './written-path'

/** The inside of a string, and the keys that lead to it. */
interface JsonString extends Span {
  keys: string[]
  isKey: boolean
}

const TYPESCRIPT_PATHS =
  /^(extends|files|include|exclude|references\.\d+\.path|compilerOptions\.(baseUrl|paths|rootDirs?|typeRoots|types))(\.|$)/
/** A dependency on a folder needs a new install, so it is listed. */
const MANIFEST_PATHS =
  /^(main|module|browser|types|typings|style|sass|source|unpkg|jsdelivr|bin|files|exports|imports|sideEffects|vue|jest|lint-staged|babel|eslintConfig|eslintIgnore)$/

export function findInConfigJson(reading: Reading, config: Config): ConfigFindings {
  const findings: ConfigFindings = { paths: [], requests: [] }
  const baseUrl = config.kind === 'typescript' ? baseUrlOf(reading, config) : undefined
  const commands =
    config.kind === 'manifest' ? scriptCommands(readManifest(path.dirname(config.file))) : []
  for (const string of stringsOf(config.text)) {
    if (config.kind === 'typescript')
      addAll(findings, readForTypeScript(reading, config, string, baseUrl))
    else if (config.kind === 'manifest')
      addAll(findings, readInManifest(reading, config, string, commands))
    else addAll(findings, readByKeys(reading, config, string, config.kind === 'build'))
  }
  return findings
}

function stringsOf(text: string): JsonString[] {
  const strings: JsonString[] = []
  const add = (start: number, length: number, keys: (string | number)[], isKey: boolean): number =>
    strings.push({ start: start + 1, end: start + length - 1, keys: keys.map(String), isKey })
  visit(text, {
    onObjectProperty: (_key, start, length, _line, _column, keys) =>
      void add(start, length, keys(), true),
    onLiteralValue(value, start, length, _line, _column, keys) {
      if (typeof value === 'string') add(start, length, keys(), false)
    },
  })
  return strings
}

function readByKeys(
  reading: Reading,
  config: Config,
  string: JsonString,
  isInBuild: boolean,
): ConfigFindings {
  const { keys } = string
  const isFirstOfPair = /\.\d+\.0$/.test(keys.join('.')) && keys.includes('alias')
  const isKey = string.isKey || isFirstOfPair
  const role =
    keys[0] === 'lint-staged' ? 'filter' : lastOf(keys.flatMap(key => roleOfKey(key) ?? []))
  const found = readString(reading, config, string, {
    key: lastOf(keys) ?? '',
    role,
    isKey,
    isInBuild,
  })
  return { ...found, requests: [...found.requests, ...findStyleImports(config, string)] }
}

function readInManifest(
  reading: Reading,
  config: Config,
  string: JsonString,
  commands: ScriptCommand[],
): ConfigFindings {
  const [top = ''] = string.keys
  if (top === 'scripts' && !string.isKey) {
    const own = commands.filter(({ script }) => script === string.keys[1])
    return { paths: findInCommand(reading, config, string, own), requests: [] }
  }
  if (!MANIFEST_PATHS.test(top)) return { paths: [], requests: [] }
  const found = readByKeys(reading, config, string, top === 'vue')
  return top === 'files'
    ? { ...found, paths: found.paths.map(one => ({ ...one, isSurelyPath: true })) }
    : found
}

function readForTypeScript(
  { graph }: Reading,
  { file, text }: Config,
  { keys, isKey, start, end }: JsonString,
  baseUrl: string | undefined,
): ConfigFindings {
  const [, option, alias = ''] = keys
  // A sync keeps the folder aliases current.
  const isOurs = option === 'paths' && graph.table.folders.aliases.has(alias.replace(/\/\*$/, ''))
  if (isKey || isOurs || !TYPESCRIPT_PATHS.test(keys.join('.'))) return { paths: [], requests: [] }
  const own: Start = { folder: path.dirname(file), isOwnFolder: true }
  const starts = [
    option === 'paths' && baseUrl && baseUrl !== own.folder ? { folder: baseUrl } : own,
  ]
  // These two also take the name of a package.
  const mayBePackage = keys[0] === 'extends' || option === 'types'
  if (mayBePackage && text[start] !== '.') return { paths: [], requests: [] }
  return {
    paths: [
      {
        pieces: [{ start, end }],
        notation: 'string',
        starts,
        isSurelyPath: true,
        isInBuild: false,
      },
    ],
    requests: [],
  }
}

function baseUrlOf({ graph }: Reading, { file }: Config): string | undefined {
  try {
    return TsConfig.read(file, graph.table.settings).baseUrl
  } catch (error) {
    if (error instanceof AutoAliasError) return undefined
    throw error
  }
}
