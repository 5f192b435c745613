import type { Tool } from '../../project/tool'

/** Babel's module-resolver plugin may define aliases that the bundler never sees. */
export const babel: Tool = {
  manifestKeys: ['babel'],
  aliasConfigs: /^babel\.config\.|^\.babelrc/,
}
