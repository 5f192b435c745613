import path from 'node:path'
import { requestByFolder, requestByRoot } from '../../aliases/specifier-for'
import { isInside, relativeRequest } from '../../base/paths'
import type { Graph } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import type { Address } from '../../project/lookup/address'
import { isTowardAliases, type Target } from './targets'

/** Proposes other specifiers for a request. Its readers decide whether one means the same. */
export class SpecifierCandidates {
  private readonly componentByFile = new Map<string, string>()

  constructor(
    private readonly graph: Graph,
    private readonly to: Target,
  ) {
    const { table, files } = graph
    const components = to === 'component' ? table.components().aliases.values() : []
    for (const { name, path: file } of components) {
      this.componentByFile.set(
        files.has(file) ? file : files.canonical(table.disk.realPathOf(file)),
        name,
      )
    }
  }

  /** `./` imports, packages and the project's own aliases are never converted. */
  converts(request: Request): boolean {
    const { form, resource } = request.address
    if (form === this.to) return false
    if (form === 'relative') return resource.startsWith('..') && startsFromOwnFolder(request)
    if (form === 'custom') return !isTowardAliases(this.to)
    return form !== 'project' && form !== 'bare'
  }

  /** The specifiers to try, best first. Empty if the request has no better form. */
  candidates(request: Request): string[] {
    const { table } = this.graph
    const { form, fsPath = '', resource } = request.address
    if (!path.isAbsolute(fsPath)) return [fsPath]
    const ending = resource.endsWith('/') ? '/' : ''
    const specifiersBy = (toRequest: (fsPath: string) => string | undefined): string[] =>
      pathsFor(request.address)
        .flatMap(other => toRequest(other) ?? [])
        .map(text => text + ending)

    const isUnderRoot = isInside(table.rootDir, fsPath)
    const byRoot =
      form === 'relative' && !isUnderRoot ? [] : specifiersBy(other => requestByRoot(table, other))
    if (isTowardAliases(this.to)) {
      const byFolder = specifiersBy(other => requestByFolder(table, other))
      return [
        ...(isUnderRoot ? this.byComponent(request) : []),
        ...byFolder,
        ...withUnderscore(request, byFolder),
        ...byRoot,
      ]
    }
    if (form === 'relative') return byRoot
    const byPath = !startsFromOwnFolder(request)
      ? []
      : specifiersBy(other => relativeRequest(path.dirname(request.file), other))
    return this.to === 'root' ? [...byRoot, ...byPath] : [...byPath, ...byRoot]
  }

  /**
   * The specifiers to try for a request whose own form is of no use. `fsPath` is the path of its
   * target.
   */
  candidatesAt(request: Request, fsPath: string): string[] {
    return this.candidates({ ...request, address: { form: 'root', fsPath, resource: fsPath } })
  }

  private byComponent({ kind, syntax, target = '' }: Request): string[] {
    const name = this.componentByFile.get(target)
    const isComponent = !this.graph.sources.get(target)?.exportsNamesOnly
    return name && isComponent && kind === 'module' && syntax !== 'declaration' ? [name] : []
  }
}

/** Whether a relative request at this position would be resolved from its own file's folder. */
function startsFromOwnFolder({ isAmbient, mayBePassedOn }: Request): boolean {
  return !isAmbient && !mayBePassedOn
}

/**
 * An alias of a single file shows no path, so the shortest is tried first. The type checker refuses
 * a `.ts` at the end.
 */
function pathsFor({ form, fsPath = '', resource }: Address): string[] {
  const isAliasOfFile =
    form === 'component' || (form === 'custom' && path.extname(resource) !== path.extname(fsPath))
  if (!isAliasOfFile || !/\.[jt]sx?$/.test(fsPath)) return [fsPath]
  const { dir, name } = path.parse(fsPath)
  return [...(name === 'index' ? [dir] : []), path.join(dir, name), fsPath]
}

/**
 * Adds a partial's underscore, as in `@styles/_vars`, for a sass-loader that does not find it
 * otherwise.
 */
function withUnderscore({ kind, address, target = '' }: Request, resources: string[]): string[] {
  const isPartial =
    kind === 'sass' && path.basename(target).startsWith(`_${path.basename(address.resource)}`)
  return isPartial ? resources.map(resource => resource.replace(/[^/]*$/, '_$&')) : []
}
