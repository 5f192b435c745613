import { reportTable } from '../../src/aliases/report'
import { buildTable } from '../../src/aliases/table'
import { resolveOptions } from '../../src/options/read'
import { readSettings } from '../../src/hosts/vue-cli/webpack/settings'
import type { Folder } from './folder'

/** The table of a folder, as if webpack had `@` and these aliases of the project's own. */
export function tableOf(folder: Folder, options = {}, ownAliases: Record<string, string> = {}) {
  const alias = Object.fromEntries(
    Object.entries({ '@': 'src', ...ownAliases }).map(([key, target]) => [
      key,
      folder.path(target),
    ]),
  )
  return buildTable(
    readSettings(folder.dir, resolveOptions({ autoAlias: options }), { resolve: { alias } }),
  )
}

export function namesOf(...args: Parameters<typeof tableOf>) {
  const { aliases, skipped } = reportTable(tableOf(...args))
  return {
    aliases: Object.fromEntries(aliases.map(({ name, path }) => [name, path])),
    skipped: Object.fromEntries(skipped.map(({ name, reason }) => [name, reason])),
  }
}
