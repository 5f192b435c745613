import { addTo } from '../../base/records'
import { remember } from '../../base/remember'
import { ALL_NAMES } from '../../syntax/names/taken'
import type { Taken } from '../../syntax/names/taken'
import { filesBehind } from '../graph/graph'
import type { Graph } from '../graph/graph'
import type { Request } from '../graph/request'

/** One name of one request. */
export interface Link {
  request: Request
  taken: Taken
}

/** Where the exports of the project's files come from. */
export class Exports {
  /** What a file imports or passes on by name. */
  readonly linksOf = remember((file: string): Link[] =>
    (this.graph.sources.get(file)?.requests ?? []).flatMap(request =>
      (this.takesOf(request) ?? []).map(taken => ({ request, taken })),
    ),
  )

  /** With those of `export *`. It holds `ALL_NAMES` where there may be more. */
  readonly namesOf = remember((file: string): Set<string> => {
    const names = new Set<string>()
    const files = new Set([file])
    for (const one of files) {
      const facts = this.graph.sources.get(one)?.module
      const passedOn = [...this.passedOn(one).keys()].filter(name => name !== ALL_NAMES)
      for (const name of [...(facts?.declared ?? []), ...passedOn])
        if (one === file || name !== 'default') names.add(name)
      const stars = this.starsOf(one).map(({ request }) => filesBehind(request))
      const mayBeCommonJs = facts?.declared.length === 0 && this.passedOn(one).size === 0
      if (!facts || mayBeCommonJs || stars.some(({ length }) => length === 0)) names.add(ALL_NAMES)
      for (const next of stars.flat()) files.add(next)
    }
    return names
  })

  private readonly passedOn = remember((file: string) => {
    const links = new Map<string, Link[]>()
    for (const link of this.linksOf(file))
      for (const name of link.taken.exportedAs ?? []) addTo(links, name, link)
    return links
  })

  private readonly starsByName = remember((file: string) => {
    const stars = new Map<string, Link[]>()
    for (const star of this.starsOf(file))
      for (const target of filesBehind(star.request))
        for (const name of this.namesOf(target)) addTo(stars, name, star)
    return stars
  })

  constructor(private readonly graph: Graph) {}

  /** Undefined where it may take anything, as in a page whose markup we do not match with its script. */
  takesOf({ file, takes, kind }: Request): Taken[] | undefined {
    return kind === 'module' && this.graph.sources.get(file)?.module ? takes : undefined
  }

  /** The imports by which a file has this export, each with the name that it asks for in turn. */
  sourcesOf(file: string, name: string): (Link & { name: string })[] {
    const asWritten = (link: Link): Link & { name: string } => ({ ...link, name: link.taken.name })
    if (name === ALL_NAMES) return [...this.passedOn(file).values()].flat().map(asWritten)
    const named = this.passedOn(file).get(name)
    if (named) return named.map(asWritten)
    if (name === 'default' || this.graph.sources.get(file)?.module?.declared.includes(name))
      return []
    const byName = this.starsByName(file)
    const stars = [...(byName.get(name) ?? []), ...(byName.get(ALL_NAMES) ?? [])]
    return (stars.length > 0 ? stars : this.starsOf(file)).map(star => ({ ...star, name }))
  }

  /** The file that it is imported from, each barrel behind that, and the file that declares it. */
  trace({ request, taken }: Link): string[] {
    const asked = new Map<string, [file: string, name: string]>()
    const ask = (files: string[], name: string): void =>
      files.forEach(file => asked.set(`${file}\0${name}`, [file, name]))
    for (const name of namesAskedBy(taken)) ask(filesBehind(request), name)
    for (const [file, name] of asked.values()) {
      if (name === ALL_NAMES) continue
      for (const next of this.sourcesOf(file, name)) ask(filesBehind(next.request), next.name)
    }
    return [...new Set([...asked.values()].map(([file]) => file))]
  }

  private starsOf(file: string): Link[] {
    return this.passedOn(file).get(ALL_NAMES) ?? []
  }
}

export function namesAskedBy({ name, members }: Taken): string[] {
  return members ?? [name]
}

export function takesOnlyTypes({ takes = [] }: Request): boolean {
  return takes.length > 0 && takes.every(({ isType }) => isType)
}
