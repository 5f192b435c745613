import path from 'node:path'
import { splitRequest } from '../../../aliases/request'
import { isBelow } from '../../../base/paths'
import { rulesOf, usesOf } from './rules'
import type { WebpackConfig } from './webpack-api'

const MAX_OPTION_DEPTH = 5
/** Options that pick files, or say where to resolve them, but load none. */
const PICKS_FILES =
  /^(test|include|exclude|ignore|alias|modules|context|cwd|(include|load)?paths)$/i

/** The project's own files and folders among the options of the config's loaders and plugins. */
export function pathsInOptionsOf(projectDir: string, config: WebpackConfig): string[] {
  const paths = new Set<string>()
  const seen = new Set<unknown>()
  const collect = (value: unknown, depth: number): void => {
    if (typeof value === 'string') {
      const { resource } = splitRequest(value)
      if (path.isAbsolute(resource)) paths.add(path.resolve(resource))
    } else if (
      typeof value === 'object' &&
      value &&
      depth > 0 &&
      !seen.has(value) &&
      !ArrayBuffer.isView(value)
    ) {
      seen.add(value)
      // Reads through descriptors, so that no getter runs.
      for (const [key, inner] of Object.entries(Object.getOwnPropertyDescriptors(value)))
        if (!PICKS_FILES.test(key)) collect(inner.value, depth - 1)
    }
  }
  for (const part of [...(config.plugins ?? []), ...rulesOf(config).flatMap(usesOf)])
    collect(part, MAX_OPTION_DEPTH)
  const isOwn = (fsPath: string): boolean =>
    isBelow(projectDir, fsPath) && !fsPath.includes('node_modules', projectDir.length)
  return [...paths].filter(isOwn)
}
