import vm from 'node:vm'
import { AutoAliasError, unlessThrown, UnsafeEdit } from '../../base/errors'
import { relativePath } from '../../base/paths'
import { readTextFile } from '../../base/text-file'
import type { Options } from '../../options/options'
import { checkOptions, OPTIONS_PATH } from '../../options/read'
import { readSetting } from '../../syntax/config-file'
import { findVueConfig } from './vue-config'

// Once @vue/cli-service is removed, nothing loads its config.

/** Matches the key of our options or of the 1.3.1 package's, unless its value is empty. */
const HOLDS_OPTIONS = /\b(autoAlias|vue-cli-plugin-auto-alias)['"]?\s*(:(?!\s*\{\s*\})|[,}])/
const COMMENT_LINES = /^\s*(\/\/.*|\/\*[^]*?\*\/)/gm

/** For a project without Vue CLI: the warning that its old config still has our options. */
export function describeLeftoverOptions(projectDir: string): string | undefined {
  const config = findVueConfig(projectDir)
  const text = unlessThrown(UnsafeEdit, () =>
    config.baseKeys.length > 0
      ? readSetting(config, ['pluginOptions'])?.source
      : readTextFile(config.path).text,
  )
  if (!text || !HOLDS_OPTIONS.test(text.replace(COMMENT_LINES, ''))) return undefined
  const name = relativePath(projectDir, config.path)
  return (
    `The options in ${name} are not in use without @vue/cli-service. ` +
    `Move them to autoAlias({ ... }) in the Vite config, and remove them from ${name}.`
  )
}

/** Reads the leftover options, to be written into the Vite config. Throws if they are computed. */
export function readLeftoverOptions(projectDir: string): Options {
  const warning = describeLeftoverOptions(projectDir)
  if (!warning) return {}
  const setting = unlessThrown(UnsafeEdit, () =>
    readSetting(findVueConfig(projectDir), OPTIONS_PATH),
  )
  if (!setting?.isLiteral) throw new AutoAliasError(warning)
  // The source is a literal, so evaluating it runs no code.
  const json = vm.runInNewContext(`JSON.stringify(${setting.source})`)
  return checkOptions(JSON.parse(json), OPTIONS_PATH.join('.'))
}
