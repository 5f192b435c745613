import path from 'node:path'
import type { Alias, AliasTable } from './alias'
import { restAfterKey } from './keys'

export interface AliasMatch {
  /** `project` is an alias of the project's own that overrides one of ours. */
  kind: Alias['kind'] | 'project'
  name: string
  /** An absolute path, which may lack its extension, or a request for a package. */
  target: string
}

/** What a request, without loaders or query, stands for. No file is touched. */
export function matchRequest(table: AliasTable, request: string): AliasMatch | undefined {
  for (const { key, target } of table.overrides) {
    const rest = restAfterKey(key, request)
    if (rest !== undefined)
      return target === undefined
        ? undefined
        : { kind: 'project', name: key, target: append(target, rest) }
  }
  const component = isComponentRequest(table, request)
    ? table.components().aliases.get(request)
    : undefined
  if (component) return { kind: 'component', name: request, target: component.path }
  for (const { name, path: target } of table.custom) {
    const rest = restAfterKey(name, request)
    if (rest !== undefined) return { kind: 'custom', name, target: append(target, rest) }
  }
  // A name may contain slashes (`prefix: '@app/'`), so each prefix of the request is tried, longest
  // first.
  for (let end = request.length; end > 0; end = request.lastIndexOf('/', end - 1)) {
    const folder = table.folders.aliases.get(request.slice(0, end))
    if (folder)
      return { kind: 'folder', name: folder.name, target: append(folder.path, request.slice(end)) }
  }
  return undefined
}

export function isComponentRequest(table: AliasTable, request: string): boolean {
  const colon = request.indexOf(':')
  return colon > 0 && table.namespaces.has(request.slice(0, colon))
}

function append(target: string, rest: string): string {
  return path.isAbsolute(target) ? path.join(target, rest) : target + rest
}
