import path from 'node:path'
import { lastOf } from '../../base/records'
import { isTsConfig } from '../../editor-files/tsconfig'
import { roleOfKey } from '../../syntax/find/config-values'
import type { ConfigValue } from '../../syntax/find/request'
import { stringsOfJson } from '../../syntax/json-strings'
import type { Span } from '../../syntax/lists'
import { ABOUT_THE_PACKAGE } from '../../syntax/manifest-keys'
import type { Graph } from '../graph/graph'
import { lintProgramsOf } from '../tool-data'

/** Reads a JSON config: the role of each value, and the spans that name no file. */
export function readJsonConfig(
  { table, projectDir, files }: Graph,
  file: string,
  text: string,
): { configValues: ConfigValue[]; skipped: Span[] } {
  const configValues: ConfigValue[] = []
  const skipped: Span[] = []
  const isManifest = path.basename(file) === 'package.json'
  // A key or a script with such a word only checks files.
  const linting = new RegExp(`\\b(${['lint', ...lintProgramsOf(files.tools)].join('|')})`)
  /** `sync` keeps the `paths` entries of the top folders up to date. */
  const isSynced = (keys: string[], value: string): boolean =>
    isTsConfig(file) &&
    keys[1] === 'paths' &&
    [path.dirname(file), table.rootDir].some(
      base => path.dirname(path.resolve(base, value.replace(/\/\*$/, ''))) === table.rootDir,
    )

  for (const { value, start, end, keys, isKey } of stringsOfJson(text)) {
    // The span includes the quotes.
    const span = { start: start - 1, end: end + 1 }
    const top = keys[0] ?? ''
    const isAlias = isKey && /^(paths|moduleNameMapper)$/.test(lastOf(keys) ?? '')
    // A dependency may be `file:libs/kit`.
    const isAboutPackage =
      isManifest && ABOUT_THE_PACKAGE.test(top) && !/^(file:|link:|\.)/.test(value)
    if (isAlias || isAboutPackage || isSynced(keys, value)) {
      skipped.push(span)
      continue
    }
    const lints = isManifest && linting.test(top === 'scripts' ? `${keys[1]} ${value}` : top)
    const roles = top === 'scripts' ? [] : keys.flatMap(key => roleOfKey(key) ?? [])
    // Requests that use a key of `imports` are followed; for the project's own manifest, under
    // every condition.
    const isLookedUp =
      isManifest && top === 'imports' && (keys.length === 2 || path.dirname(file) === projectDir)
    // The `aliases` of shadcn only tell its generator where new components go.
    const isForShadcn = top === 'aliases' && text.includes('shadcn')
    const role =
      lints || isLookedUp || isForShadcn
        ? 'filter'
        : (lastOf(roles) ?? (isKey ? 'label' : undefined))
    if (role) configValues.push({ ...span, role })
  }
  return { configValues, skipped }
}
