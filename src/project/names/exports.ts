import { memoize, once } from '../../base/memoize'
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
      for (const name of this.ownNamesOf(one))
        if (one === file || name !== 'default') names.add(name)
      for (const { request } of this.starsOf(one))
        for (const next of filesBehind(request)) files.add(next)
    }
    return names
  })

  private readonly reExports = memoize((file: string) => {
    const bindings = new Map<string, RequestBinding[]>()
    for (const imported of this.bindingsOf(file))
      for (const name of imported.binding.exportedAs ?? []) addTo(bindings, name, imported)
    return bindings
  })

  /** Each `export *` by the file that it leads to, and those files by the names of their own. */
  private readonly starTargets = once(() => {
    const starsTo = new Map<string, RequestBinding[]>()
    for (const file of this.graph.sources.keys())
      for (const star of this.starsOf(file))
        for (const target of filesBehind(star.request)) addTo(starsTo, target, star)
    const byName = new Map<string, string[]>()
    for (const file of starsTo.keys())
      for (const name of this.ownNamesOf(file)) addTo(byName, name, file)
    return { starsTo, byName }
  })

  /**
   * For each barrel, its `export *` lines that pass on a name. They are found from the name's own
   * file upwards, so that a chain of barrels is walked only once.
   */
  private readonly starsPassing = memoize((name: string) => {
    const { starsTo, byName } = this.starTargets()
    const byBarrel = new Map<string, RequestBinding[]>()
    const files = new Set(byName.get(name))
    for (const file of files) {
      for (const star of starsTo.get(file) ?? []) {
        addTo(byBarrel, star.request.file, star)
        files.add(star.request.file)
      }
    }
    return byBarrel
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
    if (this.starsOf(file).length === 0) return []
    const stars = [name, ALL_NAMES].flatMap(one => this.starsPassing(one).get(file) ?? [])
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

  /** The names that a file exports without `export *`. Holds `ALL_NAMES` if there may be more. */
  private ownNamesOf(file: string): string[] {
    const facts = this.graph.sources.get(file)?.module
    const reExports = this.reExports(file)
    const mayBeCommonJs = facts?.declared.length === 0 && reExports.size === 0
    const hasOpenStar = this.starsOf(file).some(({ request }) => filesBehind(request).length === 0)
    return [
      ...(facts?.declared ?? []),
      ...[...reExports.keys()].filter(name => name !== ALL_NAMES),
      ...(!facts || mayBeCommonJs || hasOpenStar ? [ALL_NAMES] : []),
    ]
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
