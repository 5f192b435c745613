import fs from 'node:fs'
import path from 'node:path'
import { restAfterKey } from '../aliases/keys'
import { matchRequest } from '../aliases/match'
import { atFolderOf, requestByFolder, requestByRoot } from '../aliases/spell'
import type { AliasTable } from '../aliases/types'
import { isInside, relativeRequest } from '../base/paths'
import type { FoundRequest } from './find/types'

export const TARGETS = ['component', 'folder', 'root', 'relative'] as const
export type Target = (typeof TARGETS)[number]

export function isTowardAliases(to: Target): boolean {
  return to === 'component' || to === 'folder'
}

/** How a request that we may change is written, and where it points before extensions are tried. */
export interface Origin {
  form: 'folder' | 'component' | 'custom' | 'root' | 'relative'
  /** An absolute path, or a package for a custom alias. */
  place: string
}

/** Proposes other spellings of a request. Whether one means the same is for the resolver to say. */
export class Respeller {
  private readonly atDir: string | undefined
  private readonly componentByFile = new Map<string, string>()

  constructor(
    private readonly table: AliasTable,
    private readonly to: Target,
  ) {
    this.atDir = atFolderOf(table)
    const components = to === 'component' ? table.components().aliases.values() : []
    for (const { name, path: file } of components)
      this.componentByFile.set(fs.realpathSync(file), name)
  }

  /** Undefined for what stays: `./` imports, packages, and the project's own aliases. */
  originOf(resource: string, importer: string): Origin | undefined {
    if (/^\.\.(\/|$)/.test(resource))
      return this.to === 'relative'
        ? undefined
        : { form: 'relative', place: path.resolve(path.dirname(importer), resource) }
    const match = matchRequest(this.table, resource)
    if (match)
      return match.kind === 'project' || (match.kind === 'custom' && isTowardAliases(this.to))
        ? undefined
        : { form: match.kind, place: match.target }
    const first = this.table.settings.projectAliases.find(
      ({ key }) => restAfterKey(key, resource) !== undefined,
    )
    return first?.key === '@' && this.atDir && this.to !== 'root'
      ? { form: 'root', place: path.join(this.atDir, resource.slice(1)) }
      : undefined
  }

  /** Best first. None where the request has no better form. */
  candidates(request: FoundRequest, origin: Origin, importer: string, file: string): string[] {
    if (!path.isAbsolute(origin.place)) return [origin.place]
    const place = path.resolve(origin.place)
    // TypeScript refuses an import that ends in `.ts`.
    const dropsExtension = origin.form === 'component' && /\.[jt]sx?$/.test(place)
    const places = dropsExtension ? [place.replace(/\.\w+$/, ''), place] : [place]
    const isUnderRoot = isInside(this.table.rootDir, place)

    if (isTowardAliases(this.to)) {
      const byFolder = places.flatMap(other => requestByFolder(this.table, other) ?? [])
      const component = request.kind === 'module' && isUnderRoot && this.componentByFile.get(file)
      return component ? [component, ...byFolder] : byFolder
    }
    const byRoot = places.flatMap(other => requestByRoot(this.table, other) ?? [])
    if (origin.form === 'relative') return isUnderRoot ? byRoot : []
    const folder = path.dirname(importer)
    const byPath = request.forbidsRelative ? [] : places.map(to => relativeRequest(folder, to))
    if (origin.form === 'root') return byPath
    return this.to === 'root' ? [...byRoot, ...byPath] : [...byPath, ...byRoot]
  }
}
