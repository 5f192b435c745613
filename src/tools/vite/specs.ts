import path from 'node:path'
import { UnsafeEdit } from '../../base/errors'
import { isFile, relativePath } from '../../base/paths'
import { readSetting } from '../../edit/config-file'

const CONFIG_EXTENSIONS = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs']
const USUAL_SPECS = ['**/*.{test,spec}.?(c|m)[jt]s?(x)']

export function findViteConfig(projectDir: string, tool: 'vite' | 'vitest'): string | undefined {
  return CONFIG_EXTENSIONS.map(extension =>
    path.join(projectDir, `${tool}.config.${extension}`),
  ).find(isFile)
}

/** Whether Vitest runs a file, by the `include` of its config where that is written out. */
export function createVitestMatcher(projectDir: string): (file: string) => boolean {
  const picomatch = require('picomatch') as typeof import('picomatch')
  const config = findViteConfig(projectDir, 'vitest') ?? findViteConfig(projectDir, 'vite')
  const isMatch = picomatch((config && includedBy(projectDir, config)) || USUAL_SPECS)
  return file => isMatch(relativePath(projectDir, file))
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
