import path from 'node:path'
import { UnsafeEdit } from '../../base/errors'
import { isBelow } from '../../base/paths'
import { readTextFile } from '../../base/text-file'
import { isTsConfig } from '../../editor-files/tsconfig'
import { isVite } from '../../hosts/vite/dialect'
import { isScript } from '../../syntax/find/in-file'
import { isConfig, isToolRecord } from '../mentions/file-kinds'
import type { Reading } from '../survey'
import type { Config, ConfigKind } from './written-path'

const JEST_CONFIG = /^jest\b.*conf|\bjest\.json$|^jest-preset\./
const TOOL_CONFIG = /^(vite|vitest|tailwind)\b.*\.(config|workspace)\b/
const VITE_CONFIG = /^vite\b.*\.config\b/
const STORYBOOK_CONFIG = /(^|\/)\.?storybook\/(main|presets?|webpack\.config)\.\w+$/
const PAGE = /\.(html?|ejs)$/

/** The files whose paths a move mends. */
export function findConfigs({ graph, host }: Reading): Config[] {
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
    if (/^\.(eslint|prettier|stylelint)ignore$/.test(name)) return 'ignore list'
    if (isTsConfig(file)) return 'typescript'
    if (!isScript(file) && !/\.json$|^\.\w+rc$/.test(name)) return undefined
    if (JEST_CONFIG.test(name)) return 'jest'
    if (graph.builds.some(isVite) && VITE_CONFIG.test(name) && loadedByBuild.has(file))
      return 'build'
    if (TOOL_CONFIG.test(name) || STORYBOOK_CONFIG.test(graph.nameOf(file))) return 'tool'
    // A script of the app that the config merely shares, such as its settings, is no config.
    if (loadedByBuild.has(file) && (!files.isUnderRoot(file) || isConfig(graph, file)))
      return 'build'
    return isConfig(graph, file) && !isToolRecord(file) ? 'aliases' : undefined
  }

  return files.all.flatMap(file => {
    const kind = kindOf(file)
    const text = kind && editableTextOf(graph.table.disk.contentOf(file))
    return kind && text ? { file, kind, text } : []
  })
}

/** A file that cannot be edited keeps its paths, and they are listed as any doubt is. */
function editableTextOf(file: string): string | undefined {
  try {
    return readTextFile(file).text
  } catch (error) {
    if (error instanceof UnsafeEdit) return undefined
    throw error
  }
}
