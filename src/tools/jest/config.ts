import { createRequire } from 'node:module'
import path from 'node:path'
import { AutoAliasError, UnsafeEdit } from '../../base/errors'
import { readManifest } from '../../base/manifest'
import { isFile, relativePath } from '../../base/paths'
import { planSettings, readSetting } from '../../edit/config-file'
import type { ConfigFile } from '../../edit/config-file'
import type { FileChange } from '../../edit/text-file'

function findJestConfig(projectDir: string): ConfigFile | undefined {
  const file = ['js', 'ts', 'mjs', 'cjs', 'json']
    .map(extension => path.join(projectDir, `jest.config.${extension}`))
    .find(isFile)
  if (file) return { projectDir, path: file, baseKeys: [] }
  return readManifest(projectDir).jest
    ? { projectDir, path: path.join(projectDir, 'package.json'), baseKeys: ['jest'] }
    : undefined
}

/** The code of a key. A config that we cannot read shows none. */
function sourceOf(config: ConfigFile, key: string): string | undefined {
  try {
    return readSetting(config, [key])?.source
  } catch (error) {
    if (error instanceof UnsafeEdit) return undefined
    throw error
  }
}

/** Which resolver the project's Jest config names. Undefined without such a config. */
export function jestResolverOf(
  projectDir: string,
  packageName: string,
): 'ours' | 'other' | 'none' | undefined {
  const config = findJestConfig(projectDir)
  if (!config) return undefined
  const resolver = sourceOf(config, 'resolver')
  if (resolver === undefined) return 'none'
  return resolver.includes(`${packageName}/jest`) ? 'ours' : 'other'
}

/**
 * Adds our resolver to the Jest config, if there is one. Throws, with what to do, when it has
 * another.
 */
export function planJestResolver(projectDir: string, packageName: string): FileChange[] {
  const config = findJestConfig(projectDir)
  if (!config || jestResolverOf(projectDir, packageName) === 'ours') return []
  const theirs = sourceOf(config, 'resolver') ?? presetResolverOf(config)
  if (!theirs) return planSettings(config, [[['resolver'], `${packageName}/jest`]])
  throw new AutoAliasError(
    [
      `${relativePath(projectDir, config.path)} has a resolver already (${theirs}), which was kept. To chain the two, point "resolver" at a file with:`,
      `  const autoAlias = require('${packageName}/jest')`,
      `  const yours = require(${theirs.replace('<rootDir>', '.')})`,
      '  module.exports = (request, options) =>',
      '    autoAlias(request, { ...options, defaultResolver: target => yours(target, options) })',
    ].join('\n'),
  )
}

/** A `resolver` in the config would replace the preset's. */
function presetResolverOf(config: ConfigFile): string | undefined {
  const preset = sourceOf(config, 'preset')?.slice(1, -1).replace('<rootDir>', '.')
  if (!preset) return undefined
  try {
    const { resolver } = createRequire(config.path)(
      /\.(c?js|json)$/.test(preset) ? preset : `${preset}/jest-preset`,
    )
    return typeof resolver === 'string' ? JSON.stringify(resolver) : undefined
  } catch {
    // Jest will say what is wrong with the preset.
    return undefined
  }
}
