import { memoize, once } from '../../base/memoize'
import { addTo } from '../../base/records'
import { isScript } from '../../syntax/find/in-file'
import { asComponentName, freeTagsOf, tagNamesOf } from '../../syntax/find/tags'
import { importedBy } from '../graph/ask-bundlers'
import type { Graph } from '../graph/graph'
import type { Exports, RequestBinding } from './exports'
import { findNameReferences, type NameReference } from './references'

/** A file that does not match this extends no other component. */
const MAY_INHERIT =
  /extend|[mM]ixin|\{\s*\.\.\.[\w$]+\s*[,}]|\.\.\.[A-Z]|Object\.assign|\.components\b/
/** In Vue 2, a functional component resolves its tags in the component that renders it. */
const FUNCTIONAL = /^<template\b[^>]*\sfunctional\b|\bfunctional\s*:\s*true|\$parent\.\$options/m

/** Finds the files that may render each registered component. */
export class Registrations {
  /**
   * The names that a binding is registered under, normalized by `asComponentName`. Empty if one is
   * unknown.
   */
  private readonly namesOf = memoize((imported: RequestBinding): string[] => {
    const ownNames = (): string[] =>
      this.exports
        .trace(imported)
        .flatMap(file => this.graph.sources.get(file)?.module?.ownNames ?? [])
    const names = (imported.binding.registrations ?? []).map(({ tag }) =>
      tag ? [tag] : ownNames(),
    )
    return names.some(({ length }) => length === 0) ? [] : names.flat().map(asComponentName)
  })

  private readonly references = once(() => {
    const bindings = [...this.graph.sources.keys()].flatMap(this.exports.bindingsOf)
    const open = bindings.filter(
      imported =>
        imported.binding.registrations && (!imported.binding.isUsed || isGlobal(imported)),
    )
    const texts = open.flatMap(this.namesOf).flatMap(tagNamesOf)
    return findNameReferences(this.graph, texts, /[\w-]/, asComponentName)
  })

  private readonly extendersOf = once(() => {
    const extenders = new Map<string, string[]>()
    for (const { path: file, text } of this.graph.sources.values()) {
      if (!MAY_INHERIT.test(text)) continue
      const traced = this.exports.bindingsOf(file).flatMap(imported => this.exports.trace(imported))
      for (const base of new Set([...importedBy(this.graph, file), ...traced]))
        addTo(extenders, base, file)
    }
    return extenders
  })

  /**
   * The files in which a file's local registrations hold: itself, the components that extend it,
   * and scripts that may render with its `h`, such as a mixin. Undefined if they may hold anywhere.
   */
  private readonly scopeOf = memoize((owner: string): Set<string> | undefined => {
    if (!owner.endsWith('.vue') || !/^<template\b/m.test(this.graph.textOf(owner))) return undefined
    const mayBorrow = (file: string): boolean => isScript(file) || this.isFunctional(file)
    const family = new Set([owner])
    for (const file of family)
      for (const extender of this.extendersOf().get(file) ?? []) family.add(extender)
    return new Set([...family, ...importedBy(this.graph, owner).filter(mayBorrow)])
  })

  private readonly isFunctional = memoize((file: string) =>
    FUNCTIONAL.test(this.graph.sources.get(file)?.text ?? ''),
  )

  private readonly reachOf = memoize((file: string) => this.graph.reach([file]))

  constructor(
    private readonly graph: Graph,
    private readonly exports: Exports,
  ) {}

  /** The tags and strings that name the component, in the files where its registration holds. */
  readonly referencesOf = memoize((imported: RequestBinding): NameReference[] => {
    const own = this.exports.trace(imported)
    return [...new Set(this.namesOf(imported))]
      .flatMap(name => this.references().get(name) ?? [])
      .filter(reference => !own.includes(reference.file) && this.mayMean(reference, imported))
  })

  /** The files that name the component, or that render a computed name which may be its own. */
  usersOf(imported: RequestBinding): string[] {
    const named = this.referencesOf(imported).map(({ file }) => file)
    const scope = this.scopeOfBinding(imported)
    const names = this.namesOf(imported).map(withoutHyphens)
    if (names.length === 0) return [imported.request.file]
    if (!scope) return named
    const mayBeMeant = (start: string): boolean =>
      names.some(name => name.startsWith(withoutHyphens(start)))
    const mayRender = (file: string): boolean => {
      const { parseError, module } = this.graph.sources.get(file) ?? {}
      return Boolean(parseError ?? module?.computedTagPrefixes.some(mayBeMeant))
    }
    return [...named, ...[...scope].filter(mayRender)]
  }

  /** Whether templates outside the project may render the component. */
  holdsAnywhere(imported: RequestBinding): boolean {
    return this.scopeOfBinding(imported) === undefined
  }

  private scopeOfBinding(imported: RequestBinding): Set<string> | undefined {
    return isGlobal(imported) ? undefined : this.scopeOf(imported.request.file)
  }

  private mayMean({ file, text, isTag }: NameReference, imported: RequestBinding): boolean {
    if ((this.scopeOfBinding(imported)?.has(file) ?? true) || this.isFunctional(file)) return true
    const source = this.graph.sources.get(file)
    const name = asComponentName(text)
    // A tag in a string or in data is compiled at run time, for any component.
    if (!isTag || !source?.tags.some(tag => asComponentName(tag) === name)) return isTag
    // A component that does not import the tag itself may have inherited the registration.
    return freeTagsOf(source).includes(name) && this.reachOf(file).has(imported.request.file)
  }
}

/** Ignores hyphens and case. Camelizing would not do, since a name's prefix may end in a hyphen. */
function withoutHyphens(name: string): string {
  return name.replace(/-/g, '').toLowerCase()
}

function isGlobal({ binding }: RequestBinding): boolean {
  return binding.registrations?.some(registered => registered.isGlobal) ?? false
}
