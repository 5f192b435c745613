import { addTo } from '../../base/records'
import { once, memoize } from '../../base/memoize'
import { isScript } from '../../syntax/find/in-file'
import { asComponentName, freeTagsOf, tagNamesOf } from '../../syntax/find/tags'
import { importedBy } from '../graph/ask-bundlers'
import type { Graph } from '../graph/graph'
import type { Exports, RequestBinding } from './exports'
import { findNameReferences } from './references'
import type { NameReference } from './references'

/** A file with none of these builds on no other component. */
const MAY_INHERIT =
  /extend|[mM]ixin|\{\s*\.\.\.[\w$]+\s*[,}]|\.\.\.[A-Z]|Object\.assign|\.components\b/
/** In Vue 2, such a component looks its tags up in the one that renders it. */
const FUNCTIONAL = /^<template\b[^>]*\sfunctional\b|\bfunctional\s*:\s*true|\$parent\.\$options/m

/** Who may render the components that are registered. */
export class Registrations {
  /** As `asComponentName` spells them. Empty where a name is not known. */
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
   * Where the local registrations of a file hold: in itself, in its heirs, and in the scripts that
   * may render with its `h`, such as a mixin. Undefined for anywhere.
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

  /** The tags and strings that name it, where the registration holds. */
  readonly referencesOf = memoize((imported: RequestBinding): NameReference[] => {
    const own = this.exports.trace(imported)
    return [...new Set(this.namesOf(imported))]
      .flatMap(name => this.references().get(name) ?? [])
      .filter(reference => !own.includes(reference.file) && this.mayMean(reference, imported))
  })

  /** The files that name it, or that render by a name which may be its own. */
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

  /** Whether templates that the project does not hold may render it. */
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
    // A tag in a string or in data is compiled as the app runs, for whichever component.
    if (!isTag || !source?.tags.some(tag => asComponentName(tag) === name)) return isTag
    // A component that lacks the tag's own import may have inherited it, in whatever way.
    return freeTagsOf(source).includes(name) && this.reachOf(file).has(imported.request.file)
  }
}

/** The start of a name may end in a hyphen, which camelizing would keep. */
function withoutHyphens(name: string): string {
  return name.replace(/-/g, '').toLowerCase()
}

function isGlobal({ binding }: RequestBinding): boolean {
  return binding.registrations?.some(registered => registered.isGlobal) ?? false
}
