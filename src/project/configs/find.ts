import { isScript } from '../../syntax/find/in-file'
import type { Reading } from '../survey'
import { findConfigs } from './files'
import { findInIgnoreList } from './in-ignore-list'
import { findInConfigJson } from './in-json'
import { findInPage } from './in-page'
import { findInConfigScript } from './in-script'
import type { Config, ConfigFindings } from './written-path'

export type ReadConfig = Config & ConfigFindings

/** Each config, with the text in it that may name a file or a folder. */
export function readConfigs(reading: Reading): ReadConfig[] {
  return findConfigs(reading).map(config => {
    const found = findIn(reading, config)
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
