import path from 'node:path'
import { unlessThrown, UnsafeEdit } from '../../base/errors'
import { isBelow } from '../../base/paths'
import { readTextFile } from '../../base/text-file'
import { isIgnoreList } from '../../syntax/file-kinds'
import { isScript } from '../../syntax/find/in-file'
import { isConfig, isToolRecord } from '../mentions/config-files'
import type { Reading } from '../survey'
import type { Tool } from '../tool'
import type { Config, ConfigKind } from './written-path'

const PAGE = /\.(html?|ejs)$/

/** The files whose paths a move mends. */
export function findConfigs({ graph, host, tools }: Reading): (Config & { tool?: Tool })[] {
  const { files, builds, projectDir } = graph
  const loadedByBuild = new Set([
    host.configFile,
    ...builds.flatMap(build => build.places.configScripts),
  ])
  const handed = new Set(builds.flatMap(build => build.places.named))

  const isPage = (file: string): boolean =>
    path.dirname(file) === projectDir ||
    isBelow(graph.build.places.publicDir, file) ||
    handed.has(file) ||
    (files.isUnderRoot(file) && !graph.sources.has(file))
  const kindOf = (file: string): ConfigKind | undefined => {
    const name = path.basename(file)
    if (PAGE.test(name)) return isPage(file) ? 'page' : undefined
    if (file === path.join(projectDir, 'package.json')) return 'manifest'
    if (isIgnoreList(name)) return 'ignore list'

    if (!isScriptOrJson(file)) return undefined
    // A script of the app that the config merely shares, such as its settings, is no config.
    if (loadedByBuild.has(file) && (!files.isUnderRoot(file) || isConfig(graph, file)))
      return 'build'
    return isConfig(graph, file) && !isToolRecord(file) ? 'aliases' : undefined
  }

  return files.all.flatMap(file => {
    const tool = isScriptOrJson(file)
      ? tools.find(one => one.configKindOf?.(file, graph))
      : undefined
    const kind = tool?.configKindOf?.(file, graph) ?? kindOf(file)
    // A file that cannot be edited keeps its paths, and they are listed as any doubt is.
    const text =
      kind && unlessThrown(UnsafeEdit, () => readTextFile(graph.table.disk.contentOf(file)).text)
    return kind && text ? { file, kind, text, tool } : []
  })
}

function isScriptOrJson(file: string): boolean {
  return isScript(file) || /\.json$|^\.\w+rc$/.test(path.basename(file))
}
