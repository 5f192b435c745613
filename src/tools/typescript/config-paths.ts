import path from 'node:path'
import { AutoAliasError, unlessThrown } from '../../base/errors'
import { TsConfig } from '../../editor-files/tsconfig'
import type {
  BaseFolder,
  Config,
  ConfigFindings,
  WrittenPath,
} from '../../project/configs/written-path'
import type { Graph } from '../../project/graph/graph'
import { stringsOfJson, type JsonString } from '../../syntax/json-strings'

const TYPESCRIPT_PATHS =
  /^(extends|files|include|exclude|references\.\d+\.path|compilerOptions\.(baseUrl|paths|rootDirs?|typeRoots|types))(\.|$)/

export function readTsConfigPaths(graph: Graph, config: Config): ConfigFindings {
  const baseUrl = unlessThrown(
    AutoAliasError,
    () => TsConfig.read(config.file, graph.table.settings).baseUrl,
  )
  const paths = stringsOfJson(config.text).flatMap(
    string => readPath(graph, config, string, baseUrl) ?? [],
  )
  return { paths, requests: [] }
}

function readPath(
  graph: Graph,
  { file, text }: Config,
  { keys, isKey, start, end }: JsonString,
  baseUrl: string | undefined,
): WrittenPath | undefined {
  const [, option, alias = ''] = keys
  // A sync keeps the folder aliases current.
  const isOurs = option === 'paths' && graph.table.folders.aliases.has(alias.replace(/\/\*$/, ''))
  if (isKey || isOurs || !TYPESCRIPT_PATHS.test(keys.join('.'))) return undefined
  const own: BaseFolder = { folder: path.dirname(file), isOwnFolder: true }
  const bases = [
    option === 'paths' && baseUrl && baseUrl !== own.folder ? { folder: baseUrl } : own,
  ]
  // `extends` and `types` also take the name of a package.
  const mayBePackage = keys[0] === 'extends' || option === 'types'
  if (mayBePackage && text[start] !== '.') return undefined
  return {
    pieces: [{ start, end }],
    notation: 'string',
    bases,
    isSurelyPath: true,
    isInBuild: false,
  }
}
