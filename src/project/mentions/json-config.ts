import path from 'node:path'
import { lastOf } from '../../base/records'
import { isTsConfig } from '../../editor-files/tsconfig'
import { roleOfKey } from '../../syntax/find/config-values'
import type { ConfigValue } from '../../syntax/find/request'
import { stringsOfJson } from '../../syntax/json-strings'
import type { Span } from '../../syntax/lists'
import { ABOUT_THE_PACKAGE, LINTING } from '../../syntax/manifest-keys'
import type { Graph } from '../graph/graph'

/** Of a config in JSON: the role of each value, and the parts that speak of no file at all. */
export function readJsonConfig(
  { table, projectDir }: Graph,
  file: string,
  text: string,
): { configValues: ConfigValue[]; skipped: Span[] } {
  const configValues: ConfigValue[] = []
  const skipped: Span[] = []
  const isManifest = path.basename(file) === 'package.json'
  /** A sync keeps the `paths` of the top folders current. */
  const isSynced = (keys: string[], value: string): boolean =>
    isTsConfig(file) &&
    keys[1] === 'paths' &&
    [path.dirname(file), table.rootDir].some(
      base => path.dirname(path.resolve(base, value.replace(/\/\*$/, ''))) === table.rootDir,
    )

  for (const { value, start, end, keys, isKey } of stringsOfJson(text)) {
    // With its quotes.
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
    const lints = isManifest && LINTING.test(top === 'scripts' ? `${keys[1]} ${value}` : top)
    const roles = top === 'scripts' ? [] : keys.flatMap(key => roleOfKey(key) ?? [])
    // Each import by such a key is followed: in the project's own manifest, under each condition.
    const isLookedUp =
      isManifest && top === 'imports' && (keys.length === 2 || path.dirname(file) === projectDir)
    // They tell its generator where new components go.
    const isForShadcn = top === 'aliases' && text.includes('shadcn')
    const role =
      lints || isLookedUp || isForShadcn
        ? 'filter'
        : (lastOf(roles) ?? (isKey ? 'label' : undefined))
    if (role) configValues.push({ ...span, role })
  }
  return { configValues, skipped }
}
