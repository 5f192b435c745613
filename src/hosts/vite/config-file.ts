import path from 'node:path'
import { isFile } from '../../base/paths'

/** The config extensions, in the order in which each tool tries them. */
const CONFIG_EXTENSIONS = {
  vite: ['js', 'mjs', 'ts', 'cjs', 'mts', 'cts'],
  vitest: ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'],
}
export function findViteConfig(projectDir: string, tool: 'vite' | 'vitest'): string | undefined {
  return CONFIG_EXTENSIONS[tool]
    .map(extension => path.join(projectDir, `${tool}.config.${extension}`))
    .find(isFile)
}
