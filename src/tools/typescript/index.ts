import { isTsConfig } from '../../editor-files/tsconfig'
import type { Tool } from '../../project/tool'
import { readTsConfigPaths } from './config-paths'
import { typeScriptFinder } from './finder'
import { typeScriptReaders } from './readers'

export const typeScript: Tool = {
  readers: typeScriptReaders,
  configKindOf: file => (isTsConfig(file) ? 'tool' : undefined),
  readConfig: readTsConfigPaths,
  finders: build => [typeScriptFinder(build)],
}
