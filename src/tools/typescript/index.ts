import { isTsConfig } from '../../editor-files/tsconfig'
import type { Tool } from '../../project/tool'
import { readTsConfigPaths } from './config-paths'
import { typeScriptReaders } from './readers'
import { typeScriptResolver } from './resolver'

export const typeScript: Tool = {
  readers: typeScriptReaders,
  configKindOf: file => (isTsConfig(file) ? 'tool' : undefined),
  readConfig: readTsConfigPaths,
  resolvers: build => [typeScriptResolver(build)],
}
