import path from 'node:path'
import { isScript } from '../../syntax/find/in-file'
import type { Reading } from '../survey'
import { findConfigs } from './files'
import { findInConfigJson } from './in-json'
import { findInPage } from './in-page'
import { findInConfigScript } from './in-script'
import type { Config, ConfigFindings, WrittenPath } from './written-path'

export type ReadConfig = Config & ConfigFindings

/** Each config, with the text in it that may name a file or a folder. */
export function readConfigs(reading: Reading): ReadConfig[] {
  return findConfigs(reading).map(({ tool, ...config }) => {
    const found = tool?.readConfig?.(reading.graph, config) ?? findIn(reading, config)
    if (config.kind !== 'aliases') return { ...config, ...found }
    return {
      ...config,
      paths: found.paths.filter(({ role }) => role === 'lookup'),
      requests: [],
    }
  })
}

function findIn(reading: Reading, config: Config): ConfigFindings {
  if (config.kind === 'ignore list') return findInIgnoreList(config)
  if (config.kind === 'page') return findInPage(reading, config)
  return isScript(config.file)
    ? findInConfigScript(reading, config)
    : findInConfigJson(reading, config)
}

/** With no slash before its end, a line holds at any depth, and names no one place. */
const ANCHORED_LINE = /^(!?\/|!?(?=[^#\s].*\/\S))(\S.*?)\s*$/gm

/** The lines of a linter's list of files to pass over. */
function findInIgnoreList({ file, text }: Config): ConfigFindings {
  const paths = [...text.matchAll(ANCHORED_LINE)].map(
    ({ 1: mark = '', 2: line = '', index }): WrittenPath => ({
      pieces: [{ start: index + mark.length, end: index + mark.length + line.length }],
      notation: 'string',
      starts: [{ folder: path.dirname(file), isOwnFolder: true }],
      isSurelyPath: true,
      isGlob: true,
      isInBuild: false,
    }),
  )
  return { paths, requests: [] }
}
