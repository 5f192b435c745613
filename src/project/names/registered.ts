import { addTo } from '../../base/records'
import { once, remember } from '../../base/remember'
import { isScript } from '../../syntax/find/in-file'
import { asComponentName, spellingsOfTag } from '../../syntax/find/tags'
import { ANY_TAG } from '../../syntax/names/open-tags'
import { kindOfUse, nameOfUse } from '../../syntax/uses/use'
import { importedBy } from '../graph/ask-bundlers'
import type { Graph } from '../graph/graph'
import type { Exports, Link } from './exports'
import { findPicks } from './picks'
import type { Picking } from './picks'

/** A file with none of these builds on no other component. */
const MAY_INHERIT = /extend|[mM]ixin|\.\.\.[A-Z]|Object\.assign|\.components\b/

/** Who may render the components that are registered. */
export class Registrations {
  /** Empty where a name is not known. */
  private readonly spellingsOf = remember((link: Link): string[] => {
    const ownNames = (): string[] =>
      this.exports.trace(link).flatMap(file => this.graph.sources.get(file)?.module?.ownNames ?? [])
    const names = (link.taken.registrations ?? []).map(({ tag }) => (tag ? [tag] : ownNames()))
    return names.some(({ length }) => length === 0) ? [] : names.flat().flatMap(spellingsOfTag)
  })

  private readonly picks = once(() => {
    const links = [...this.graph.sources.keys()].flatMap(this.exports.linksOf)
    const open = links.filter(
      link => link.taken.registrations && (!link.taken.isUsed || isGlobal(link)),
    )
    return findPicks(this.graph, open.flatMap(this.spellingsOf), /[\w-]/)
  })

  /** A tag has more spellings than a search of the text takes, such as `step-1`. */
  private readonly filesByTag = once(() => {
    const files = new Map<string, string[]>()
    for (const { path: file, tags } of this.graph.sources.values()) {
      const all = file.endsWith('.md')
        ? this.graph.usesIn(file).map(({ text }) => nameOfUse(text))
        : tags
      for (const name of new Set(all.map(asComponentName))) addTo(files, name, file)
    }
    return files
  })

  private readonly heirsOf = once(() => {
    const heirs = new Map<string, string[]>()
    for (const { path: file, text } of this.graph.sources.values()) {
      if (!MAY_INHERIT.test(text)) continue
      const traced = this.exports.linksOf(file).flatMap(link => this.exports.trace(link))
      for (const base of new Set([...importedBy(this.graph, file), ...traced]))
        addTo(heirs, base, file)
    }
    return heirs
  })

  /**
   * Where the local registrations of a file hold: in itself, in its heirs, and in the scripts that
   * may render with its `h`, such as a mixin. Undefined for anywhere.
   */
  private readonly scopeOf = remember((owner: string): Set<string> | undefined => {
    if (!owner.endsWith('.vue') || !/^<template\b/m.test(this.graph.textOf(owner))) return undefined
    const mayBorrow = (file: string): boolean =>
      isScript(file) || Boolean(this.graph.sources.get(file)?.text.includes('$parent.$options'))
    const family = new Set([owner])
    for (const file of family) for (const heir of this.heirsOf().get(file) ?? []) family.add(heir)
    return new Set([...family, ...importedBy(this.graph, owner).filter(mayBorrow)])
  })

  private readonly withOpenTags = once(() =>
    [...this.graph.sources.values()].filter(
      ({ fault, module }) => fault || module?.openTags.length,
    ),
  )

  constructor(
    private readonly graph: Graph,
    private readonly exports: Exports,
  ) {}

  /** The tags and strings that name it, where the registration holds. */
  picksOf(link: Link): Picking[] {
    const own = this.exports.trace(link)
    const isFit = (file: string): boolean => this.holdsIn(link, file) && !own.includes(file)
    const spellings = this.spellingsOf(link)
    const spelt = spellings
      .flatMap(text => this.picks().get(text) ?? [])
      .filter(({ file }) => isFit(file))
    const found = new Set(spelt.flatMap(({ file, isTag }) => (isTag ? file : [])))
    const tagged = [...new Set(spellings.map(asComponentName))].flatMap(name =>
      (this.filesByTag().get(name) ?? [])
        .filter(file => isFit(file) && !found.has(file))
        .flatMap(file => this.tagsIn(file, name)),
    )
    return [...spelt, ...tagged]
  }

  /** The files that name it, or that render by a name which may be its own. */
  usersOf(link: Link): string[] {
    const spellings = this.spellingsOf(link)
    if (spellings.length === 0) return [link.request.file]
    const mayBeMeant = (start: string): boolean => spellings.some(name => name.startsWith(start))
    const mayRender = this.withOpenTags()
      .filter(({ module }) => (module?.openTags ?? [ANY_TAG]).some(mayBeMeant))
      .map(({ path: file }) => file)
    return [
      ...mayRender.filter(file => this.holdsIn(link, file)),
      ...this.picksOf(link).map(({ file }) => file),
    ]
  }

  private tagsIn(file: string, name: string): Picking[] {
    return this.graph
      .usesIn(file)
      .filter(({ text }) => kindOfUse(text) === 'tag' && asComponentName(nameOfUse(text)) === name)
      .map(({ text, start }) => ({ file, start, text: nameOfUse(text), isTag: true }))
  }

  private holdsIn(link: Link, file: string): boolean {
    return isGlobal(link) || (this.scopeOf(link.request.file)?.has(file) ?? true)
  }
}

export function isGlobal({ taken }: Link): boolean {
  return taken.registrations?.some(registered => registered.isGlobal) ?? false
}
