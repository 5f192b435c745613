import { createRequire } from 'node:module'
import path from 'node:path'
import { AutoAliasError, unlessThrown, UnsafeEdit } from '../../base/errors'
import { readManifest } from '../../base/manifest'
import { isFile, relativePath } from '../../base/paths'
import { readTextFile, type FileChange } from '../../base/text-file'
import {
  planSettings,
  readSetting,
  type ConfigFile,
  type ConfigSetting,
} from '../../syntax/config-file'
import { parseScript, unwrap } from '../../syntax/js/parse'

function findJestConfig(projectDir: string): ConfigFile | undefined {
  const file = ['js', 'ts', 'mjs', 'cjs', 'json', 'cts', 'mts']
    .map(extension => path.join(projectDir, `jest.config.${extension}`))
    .find(isFile)
  if (file) return { projectDir, path: file, baseKeys: [] }
  return readManifest(projectDir).jest
    ? { projectDir, path: path.join(projectDir, 'package.json'), baseKeys: ['jest'] }
    : undefined
}

/** The source of a key's value. Undefined for a config that we cannot read. */
function sourceOf(config: ConfigFile, keys: string[]): string | undefined {
  return unlessThrown(UnsafeEdit, () => readSetting(config, keys))?.source
}

/**
 * The key paths under which a `resolver` belongs. With `projects`, Jest ignores a top-level one.
 * Undefined stands for a project that is not an inline object.
 */
function resolverKeyPathsOf(config: ConfigFile): (string[] | undefined)[] {
  const source = sourceOf(config, ['projects'])
  if (source === undefined) return [[]]
  const [statement] = parseScript(`(${source})`, 'js').program.body
  const list = statement?.type === 'ExpressionStatement' ? unwrap(statement.expression) : undefined
  if (list?.type !== 'ArrayExpression') return [undefined]
  return list.elements.map((element, index) =>
    element?.type === 'ObjectExpression' ? ['projects', String(index)] : undefined,
  )
}

/** Which resolver the project's Jest config names. Undefined without such a config. */
export function jestResolverOf(
  projectDir: string,
  packageName: string,
): 'ours' | 'other' | 'none' | undefined {
  const config = findJestConfig(projectDir)
  if (!config) return undefined
  const isOurs = (text: string): boolean => text.includes(`${packageName}/jest`)
  if (isTypeScript(config)) return isOurs(readTextFile(config.path).text) ? 'ours' : 'none'
  const resolvers = resolverKeyPathsOf(config).map(
    keyPath => keyPath && sourceOf(config, [...keyPath, 'resolver']),
  )
  if (resolvers.includes(undefined)) return 'none'
  return resolvers.every(resolver => isOurs(resolver ?? '')) ? 'ours' : 'other'
}

/** Only Jest 30 reads .mts and .cts configs. */
function isTypeScript(config: ConfigFile): boolean {
  return /\.[cm]ts$/.test(config.path)
}

/**
 * Adds our resolver to the Jest config, if there is one. If that is not certainly right, the error
 * says what to do by hand.
 */
export function planJestResolver(projectDir: string, packageName: string): FileChange[] {
  const config = findJestConfig(projectDir)
  if (!config || jestResolverOf(projectDir, packageName) === 'ours') return []
  const ours = `${packageName}/jest`
  const settings: ConfigSetting[] = []
  for (const keyPath of resolverKeyPathsOf(config)) {
    if (!keyPath || isTypeScript(config)) {
      const where = keyPath ? 'it' : 'each of its projects'
      throw new AutoAliasError(
        `${relativePath(projectDir, config.path)} was left as it is. ` +
          `Add to ${where} by hand: resolver: '${ours}'`,
      )
    }
    const theirs = sourceOf(config, [...keyPath, 'resolver']) ?? presetResolverOf(config, keyPath)
    if (!theirs) settings.push([[...keyPath, 'resolver'], ours])
    else if (!theirs.includes(ours)) refuseToReplace(config, theirs, packageName)
  }
  return planSettings(config, settings)
}

function refuseToReplace(config: ConfigFile, theirs: string, packageName: string): never {
  const { projectDir } = config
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

/** The preset's resolver, which a `resolver` in the config would replace. */
function presetResolverOf(config: ConfigFile, keyPath: string[]): string | undefined {
  const preset = sourceOf(config, [...keyPath, 'preset'])
    ?.slice(1, -1)
    .replace('<rootDir>', '.')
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
