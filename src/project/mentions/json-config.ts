import path from 'node:path'
import { visit } from 'jsonc-parser'
import type { JSONPath } from 'jsonc-parser'
import { lastOf } from '../../base/records'
import { isTsConfig } from '../../editor-files/tsconfig'
import { roleOfKey } from '../../syntax/find/config-values'
import type { ConfigValue } from '../../syntax/find/request'
import type { Span } from '../../syntax/lists'
import type { Graph } from '../graph/graph'

const ABOUT_THE_PACKAGE =
  /^(name|version|description|keywords|author|contributors|license|homepage|repository|bugs|engines|browserslist|resolutions|overrides|\w*[dD]ependencies)$/
const LINTING = /\b(lint|eslint|stylelint|prettier)/

/** Of a config in JSON: the role of each value, and the parts that speak of no file at all. */
export function readJsonConfig(
  { table }: Graph,
  file: string,
  text: string,
): { configValues: ConfigValue[]; passedOver: Span[] } {
  const configValues: ConfigValue[] = []
  const passedOver: Span[] = []
  const isManifest = path.basename(file) === 'package.json'
  /** A sync keeps the `paths` of the top folders current. */
  const isSynced = (keys: JSONPath, value: string): boolean =>
    isTsConfig(file) &&
    keys[1] === 'paths' &&
    [path.dirname(file), table.rootDir].some(
      base => path.dirname(path.resolve(base, value.replace(/\/\*$/, ''))) === table.rootDir,
    )

  const note = (
    value: unknown,
    start: number,
    length: number,
    keys: JSONPath,
    isKey: boolean,
  ): void => {
    if (typeof value !== 'string') return
    const span = { start, end: start + length }
    const top = String(keys[0] ?? '')
    const isAlias = isKey && /^(paths|moduleNameMapper)$/.test(String(lastOf(keys)))
    // A dependency may be `file:libs/kit`.
    const isAboutPackage =
      isManifest && ABOUT_THE_PACKAGE.test(top) && !/^(file:|link:|\.)/.test(value)
    if (isAlias || isAboutPackage || isSynced(keys, value)) return void passedOver.push(span)
    const lints = isManifest && LINTING.test(top === 'scripts' ? `${keys[1]} ${value}` : top)
    const roles = top === 'scripts' ? [] : keys.flatMap(key => roleOfKey(String(key)) ?? [])
    const role = lints ? 'filter' : (lastOf(roles) ?? (isKey ? 'label' : undefined))
    if (role) configValues.push({ ...span, role })
  }
  visit(text, {
    onObjectProperty: (key, start, length, _line, _column, keys) =>
      note(key, start, length, keys(), true),
    onLiteralValue: (value, start, length, _line, _column, keys) =>
      note(value, start, length, keys(), false),
  })
  return { configValues, passedOver }
}
