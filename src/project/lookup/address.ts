import path from 'node:path'
import type { Alias, AliasTable } from '../../aliases/alias'
import { restAfterKey } from '../../aliases/keys'
import { matchRequest } from '../../aliases/match'
import { isRelativeRequest } from '../../base/paths'

/**
 * `root` is `@/`, `project` another alias of the project's own, and `bare` anything else, such as a
 * package.
 */
export type AddressForm = Alias['kind'] | 'relative' | 'root' | 'project' | 'bare'

/** A request's specifier, classified by its form, with the path that it points at. */
export interface Address {
  /** The specifier without loaders, query or `~`. */
  resource: string
  form: AddressForm
  /** The absolute path before extensions are tried, or the package behind an alias. */
  fsPath?: string
}

export function addressOf(table: AliasTable, resource: string, importer: string): Address {
  if (isRelativeRequest(resource)) {
    return { resource, form: 'relative', fsPath: path.resolve(path.dirname(importer), resource) }
  }
  const at = (form: AddressForm, fsPath: string): Address => ({
    resource,
    form,
    fsPath: path.isAbsolute(fsPath) ? path.resolve(fsPath) : fsPath,
  })
  const match = matchRequest(table, resource)
  if (match) return at(match.kind, match.target)
  const own = table.settings.projectAliases.find(
    ({ key }) => restAfterKey(key, resource) !== undefined,
  )
  if (!own?.target) return { resource, form: 'bare' }
  return at(own.key === '@' ? 'root' : 'project', own.target + restAfterKey(own.key, resource))
}

/** Whether the request resolves only while this plugin is there. */
export function needsPlugin({ form }: Address): boolean {
  return form === 'folder' || form === 'component' || form === 'custom'
}

/** Whether the address uses an alias, ours or the project's own. */
export function isAlias({ form }: Address): boolean {
  return form !== 'relative' && form !== 'bare'
}
