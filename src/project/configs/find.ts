import path from 'node:path'
import { unlessThrown, UnsafeEdit } from '../../base/errors'
import { isBelow } from '../../base/paths'
import { readTextFile } from '../../base/text-file'
import { isScript, isStyle } from '../../syntax/find/in-file'
import type { ParsedProject } from '../analysis'
import { isConfig, isToolRecord } from '../mentions/config-files'
import type { Tool } from '../tool'
import { findInConfigJson } from './in-json'
import { findInPage } from './in-page'
import { findInConfigScript } from './in-script'
import type { Config, ConfigFindings, ConfigKind, WrittenPath } from './written-path'

export type ReadConfig = Config & ConfigFindings

/** Finds each config, and the strings in it that may be paths. */
export function readConfigs(parsed: ParsedProject): ReadConfig[] {
  return findConfigs(parsed).map(({ tool, ...config }) => {
    const found = tool?.readConfig?.(parsed.graph, config) ?? findIn(parsed, config)
    if (config.kind !== 'aliases') return { ...config, ...found }
    return {
      ...config,
      paths: found.paths.filter(({ role }) => role === 'lookup'),
      requests: [],
    }
  })
}

function findIn(parsed: ParsedProject, config: Config): ConfigFindings {
  if (config.kind === 'ignore list') return findInIgnoreList(config)
  if (config.kind === 'page') return findInPage(parsed, config)
  return isScript(config.file)
    ? findInConfigScript(parsed, config)
    : findInConfigJson(parsed, config)
}

/** An ignore pattern with no slash before its end matches at any depth, so it is not a path. */
const ANCHORED_LINE = /^(!?\/|!?(?=[^#\s].*\/\S))(\S.*?)\s*$/gm

/** Finds the paths in a linter's ignore file. */
function findInIgnoreList({ file, text }: Config): ConfigFindings {
  const paths = [...text.matchAll(ANCHORED_LINE)].map(
    ({ 1: mark = '', 2: line = '', index }): WrittenPath => ({
      pieces: [{ start: index + mark.length, end: index + mark.length + line.length }],
      notation: 'string',
      bases: [{ folder: path.dirname(file), isOwnFolder: true }],
      isSurelyPath: true,
      isGlob: true,
      isInBuild: false,
    }),
  )
  return { paths, requests: [] }
}

const PAGE = /\.(html?|ejs)$/

/** The config files whose paths a move updates. */
function findConfigs({ graph, host, tools }: ParsedProject): (Config & { tool?: Tool })[] {
  const { files, builds, projectDir } = graph
  const loadedByBuild = new Set([
    host.configFile,
    ...builds.flatMap(build => build.paths.configScripts),
  ])
  const handed = new Set(builds.flatMap(build => build.paths.inOptions))

  const isPage = (file: string): boolean =>
    path.dirname(file) === projectDir ||
    isBelow(graph.build.paths.publicDir, file) ||
    handed.has(file) ||
    (files.isUnderRoot(file) && !graph.sources.has(file))
  const kindOf = (file: string): ConfigKind | undefined => {
    const name = path.basename(file)
    if (PAGE.test(name)) return isPage(file) ? 'page' : undefined
    if (file === path.join(projectDir, 'package.json')) return 'manifest'
    if (tools.some(({ ignoreFile }) => ignoreFile === name)) return 'ignore list'

    if (!isScriptOrJson(file)) return undefined
    // An app script that the config merely imports, such as the app's settings, is not a config.
    if (loadedByBuild.has(file) && (!files.isUnderRoot(file) || isConfig(graph, file)))
      return 'build'
    return isConfig(graph, file) && !isToolRecord(file) ? 'aliases' : undefined
  }

  const claimedKindOf = (tool: Tool, file: string): ConfigKind | undefined =>
    tool.config?.test(path.basename(file)) ? 'tool' : tool.configKindOf?.(file, graph)

  return files.all.flatMap(file => {
    const tool =
      isScriptOrJson(file) || isStyle(file) || path.extname(file) === ''
        ? tools.find(one => claimedKindOf(one, file))
        : undefined
    const kind = tool ? claimedKindOf(tool, file) : kindOf(file)
    // A config that cannot be edited is left out, so its paths are reported as doubts.
    const text =
      kind && unlessThrown(UnsafeEdit, () => readTextFile(graph.table.disk.contentOf(file)).text)
    return kind && text ? { file, kind, text, tool } : []
  })
}

function isScriptOrJson(file: string): boolean {
  return isScript(file) || /\.json$|^\.\w+rc$/.test(path.basename(file))
}
