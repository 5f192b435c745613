import path from 'node:path'
import type { AliasTable } from '../../../aliases/alias'
import { nameOfKey } from '../../../aliases/keys'
import { matchRequest } from '../../../aliases/match'
import { listFiles } from '../../../base/list-files'
import { entriesOf, isFolder, toPosix } from '../../../base/paths'
import { escapeRegExp } from '../../../base/regexp'
import type { ViteAlias } from './hooks'

const ASSET_PATH = String.raw`[^?]*\.(?:css|s[ac]ss|less|styl|a?png|jpe?g|gif|svg|ico|webp|avif|bmp|cur|woff2?|eot|[ot]tf)`

const STYLE_INDEX = /^_?index\.(s[ac]ss|less|css)$/

export const GLOB = /[*{]/

/**
 * Vite resolves styles, `new URL()` and the start of a computed import from `resolve.alias` alone,
 * never through a plugin. These entries match those forms only, since one for the whole folder
 * would also capture the imports of dependencies.
 */
export function aliasEntriesFor(table: AliasTable): ViteAlias[] {
  const names = [
    ...table.overrides.map(({ key }) => key),
    ...table.custom.map(({ name }) => name),
    ...table.folders.aliases.keys(),
  ].map(nameOfKey)
  return names.flatMap(name => {
    const folder = matchRequest(table, name)?.target
    if (!folder || !path.isAbsolute(folder) || !isFolder(folder)) return []
    const files = entriesOf(folder).map(
      entry => escapeRegExp(entry.name) + (entry.isFile() ? '' : String.raw`/[^?]*\.\w+`),
    )
    const paths = [
      ASSET_PATH,
      `.*${GLOB.source}.*`,
      ...files,
      ...shortFormsIn(folder).map(escapeRegExp),
    ].join('|')
    const hasStyleIndex = entriesOf(folder).some(entry => STYLE_INDEX.test(entry.name))
    const below = `/(?:${paths})(?:[?#]|$)`
    return {
      find: new RegExp(`^~?${escapeRegExp(name)}(?=${below}${hasStyleIndex ? '|$' : ''})`),
      replacement: toPosix(folder).replace(/\$/g, '$$$$'),
    }
  })
}

/** The short forms of style paths: `a/b` for `a/_b.scss` and for `a/b/index.less`. */
function shortFormsIn(folder: string): string[] {
  const styles = listFiles(folder, ['css', 'scss', 'sass', 'less', 'styl'])
  const forms = new Set<string>()
  for (const file of styles) {
    const stem = file.replace(/\.\w+$/, '')
    forms.add(stem)
    forms.add(stem.replace(/(?<=^|\/)_(?=[^/]*$)/, ''))
    forms.add(stem.replace(/\/_?index$/, ''))
  }
  return [...forms]
}
