import { memoize } from '../../base/memoize'
import { addTo } from '../../base/records'
import { ALL_NAMES, type ImportBinding } from '../../syntax/names/import-binding'
import { filesBehind, type Graph } from '../graph/graph'
import type { Request } from '../graph/request'

/** One binding of one request. */
export interface RequestBinding {
  request: Request
  binding: ImportBinding
}

/** Where the exports of the project's files come from. */
export class Exports {
  /** The bindings that a file imports or re-exports. */
  readonly bindingsOf = memoize((file: string): RequestBinding[] =>
    (this.graph.sources.get(file)?.requests ?? []).flatMap(request =>
      (this.bindingsOfRequest(request) ?? []).map(binding => ({ request, binding })),
    ),
  )

  /**
   * The names that a file exports, including those of `export *`. Holds `ALL_NAMES` if there may be
   * more.
   */
  readonly namesOf = memoize((file: string): Set<string> => {
    const names = new Set<string>()
    const files = new Set([file])
    for (const one of files) {
      const facts = this.graph.sources.get(one)?.module
      const reExports = [...this.reExports(one).keys()].filter(name => name !== ALL_NAMES)
      for (const name of [...(facts?.declared ?? []), ...reExports])
        if (one === file || name !== 'default') names.add(name)
      const stars = this.starsOf(one).map(({ request }) => filesBehind(request))
      const mayBeCommonJs = facts?.declared.length === 0 && this.reExports(one).size === 0
      if (!facts || mayBeCommonJs || stars.some(({ length }) => length === 0)) names.add(ALL_NAMES)
      for (const next of stars.flat()) files.add(next)
    }
    return names
  })

  private readonly reExports = memoize((file: string) => {
    const bindings = new Map<string, RequestBinding[]>()
    for (const imported of this.bindingsOf(file))
      for (const name of imported.binding.exportedAs ?? []) addTo(bindings, name, imported)
    return bindings
  })

  private readonly starsByName = memoize((file: string) => {
    const stars = new Map<string, RequestBinding[]>()
    for (const star of this.starsOf(file))
      for (const target of filesBehind(star.request))
        for (const name of this.namesOf(target)) addTo(stars, name, star)
    return stars
  })

  constructor(private readonly graph: Graph) {}

  /**
   * The bindings of a request. Undefined if it may use any export, as in a page whose markup we do
   * not match with its script.
   */
  bindingsOfRequest({ file, bindings, kind }: Request): ImportBinding[] | undefined {
    return kind === 'module' && this.graph.sources.get(file)?.module ? bindings : undefined
  }

  /**
   * The imports that a file re-exports under this name, each with the name that it imports in turn.
   */
  sourcesOf(file: string, name: string): (RequestBinding & { name: string })[] {
    const asWritten = (imported: RequestBinding): RequestBinding & { name: string } => ({
      ...imported,
      name: imported.binding.name,
    })
    if (name === ALL_NAMES) return [...this.reExports(file).values()].flat().map(asWritten)
    const named = this.reExports(file).get(name)
    if (named) return named.map(asWritten)
    if (name === 'default' || this.graph.sources.get(file)?.module?.declared.includes(name))
      return []
    const byName = this.starsByName(file)
    const stars = [...(byName.get(name) ?? []), ...(byName.get(ALL_NAMES) ?? [])]
    return (stars.length > 0 ? stars : this.starsOf(file)).map(star => ({ ...star, name }))
  }

  /**
   * The files that a binding passes through: the imported file, each barrel behind it, and the
   * declaring file.
   */
  trace({ request, binding }: RequestBinding): string[] {
    const asked = new Map<string, [file: string, name: string]>()
    const ask = (files: string[], name: string): void =>
      files.forEach(file => asked.set(`${file}\0${name}`, [file, name]))
    for (const name of namesAskedBy(binding)) ask(filesBehind(request), name)
    for (const [file, name] of asked.values()) {
      if (name === ALL_NAMES) continue
      for (const next of this.sourcesOf(file, name)) ask(filesBehind(next.request), next.name)
    }
    return [...new Set([...asked.values()].map(([file]) => file))]
  }

  private starsOf(file: string): RequestBinding[] {
    return this.reExports(file).get(ALL_NAMES) ?? []
  }
}

export function namesAskedBy({ name, members }: ImportBinding): string[] {
  return members ?? [name]
}

export function importsOnlyTypes({ bindings = [] }: Request): boolean {
  return bindings.length > 0 && bindings.every(({ isType }) => isType)
}
