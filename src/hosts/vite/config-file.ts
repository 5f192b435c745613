import path from 'node:path'
import type { Disk } from '../../base/disk'
import { UnsafeEdit } from '../../base/errors'
import { isFile, relativePath } from '../../base/paths'
import { readSetting } from '../../syntax/config-file'

/** In the order in which each tool tries them. */
const CONFIG_EXTENSIONS = {
  vite: ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'],
  vitest: ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'],
}
const USUAL_SPECS = ['**/*.{test,spec}.?(c|m)[jt]s?(x)']

export function findViteConfig(projectDir: string, tool: 'vite' | 'vitest'): string | undefined {
  return CONFIG_EXTENSIONS[tool]
    .map(extension => path.join(projectDir, `${tool}.config.${extension}`))
    .find(isFile)
}

/** Whether Vitest runs a file, by the `include` of its config where that is written out. */
export function createVitestMatcher(projectDir: string): (file: string, disk?: Disk) => boolean {
  const picomatch = require('picomatch') as typeof import('picomatch')
  const config = findViteConfig(projectDir, 'vitest') ?? findViteConfig(projectDir, 'vite')
  const globs = (config && includedBy(projectDir, config)) || USUAL_SPECS
  const isMatch = picomatch(globs)
  return (file, disk) => {
    const name = relativePath(projectDir, file)
    if (!disk || disk.redirects.isEmpty) return isMatch(name)
    return picomatch.isMatch(
      name,
      globs.map(glob => disk.redirects.fromFolder(projectDir, glob)),
    )
  }
}

function includedBy(projectDir: string, config: string): string[] | undefined {
  try {
    const setting = readSetting({ projectDir, path: config, baseKeys: [] }, ['test', 'include'])
    if (!setting?.isLiteral) return undefined
    return [...setting.source.matchAll(/['"`](?:\.\/)?([^'"`]+)['"`]/g)].flatMap(
      match => match[1] ?? [],
    )
  } catch (error) {
    if (error instanceof UnsafeEdit) return undefined
    throw error
  }
}
