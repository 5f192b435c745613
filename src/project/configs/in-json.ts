import path from 'node:path'
import { readManifest } from '../../base/manifest'
import { lastOf } from '../../base/records'
import { roleOfKey } from '../../syntax/find/config-values'
import { findStyleImports } from '../../syntax/find/preludes'
import { stringsOfJson, type JsonString } from '../../syntax/json-strings'
import { MANIFEST_PATHS } from '../../syntax/manifest-keys'
import { scriptCommands, type ScriptCommand } from '../../syntax/shell/commands'
import type { ParsedProject } from '../analysis'
import { findInCommand } from './in-command'
import { addAll, readString } from './strings'
import type { Config, ConfigFindings } from './written-path'

export function findInConfigJson(parsed: ParsedProject, config: Config): ConfigFindings {
  const findings: ConfigFindings = { paths: [], requests: [] }

  const commands =
    config.kind === 'manifest' ? scriptCommands(readManifest(path.dirname(config.file))) : []
  for (const string of stringsOfJson(config.text)) {
    if (config.kind === 'manifest')
      addAll(findings, readInManifest(parsed, config, string, commands))
    else addAll(findings, readByKeys(parsed, config, string, config.kind === 'build'))
  }
  return findings
}

function readByKeys(
  parsed: ParsedProject,
  config: Config,
  string: JsonString,
  isInBuild: boolean,
): ConfigFindings {
  const { keys } = string
  const isFirstOfPair = /\.\d+\.0$/.test(keys.join('.')) && keys.includes('alias')
  const isKey = string.isKey || isFirstOfPair
  const role =
    keys[0] === 'lint-staged' ? 'filter' : lastOf(keys.flatMap(key => roleOfKey(key) ?? []))
  const found = readString(parsed, config, string, {
    key: lastOf(keys) ?? '',
    role,
    isKey,
    isInBuild,
  })
  return { ...found, requests: [...found.requests, ...findStyleImports(config.text, string)] }
}

function readInManifest(
  parsed: ParsedProject,
  config: Config,
  string: JsonString,
  commands: ScriptCommand[],
): ConfigFindings {
  const [top = ''] = string.keys
  if (top === 'scripts' && !string.isKey) {
    const own = commands.filter(({ script }) => script === string.keys[1])
    return { paths: findInCommand(parsed, config, string, own), requests: [] }
  }
  const isOfTool = parsed.tools.some(({ manifestKeys }) => manifestKeys?.includes(top))
  if (!isOfTool && !MANIFEST_PATHS.test(top)) return { paths: [], requests: [] }
  const found = readByKeys(parsed, config, string, top === 'vue')
  return top === 'files'
    ? { ...found, paths: found.paths.map(one => ({ ...one, isSurelyPath: true })) }
    : found
}
