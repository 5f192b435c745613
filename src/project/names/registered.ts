import { once, remember } from '../../base/remember'
import { isScript } from '../../syntax/find/in-file'
import { ANY_TAG } from '../../syntax/names/open-tags'
import { importedBy } from '../graph/ask-bundlers'
import type { Graph } from '../graph/graph'
import type { Exports, Link } from './exports'
import { findPicks, spellingsOfTag } from './picks'
import type { Pick } from './picks'

const INHERITS = /\b(extends?|mixins?)\b/i

/** Who may render the components that are registered, and have no tag in the registering file. */
export class Registrations {
  /** Undefined where a name is not known. */
  private readonly spellingsOf = remember((link: Link): string[] | undefined => {
    const ownName = (): string | undefined =>
      this.exports
        .filesBehind(link)
        .map(file => this.graph.sources.get(file)?.module?.ownName)
        .find(Boolean)
    const tags = (link.taken.registrations ?? []).map(({ tag }) => tag ?? ownName())
    return tags.includes(undefined) ? undefined : (tags as string[]).flatMap(spellingsOfTag)
  })

  private readonly picks = once(() => {
    const links = [...this.graph.sources.keys()].flatMap(this.exports.linksOf)
    const open = links.filter(
      ({ taken }) =>
        taken.registrations &&
        (!taken.isUsed || taken.registrations.some(({ isGlobal }) => isGlobal)),
    )
    return findPicks(
      this.graph,
      open.flatMap(link => this.spellingsOf(link) ?? []),
      /[\w-]/,
    )
  })

  /** A component hands its registrations down to those that extend it. */
  private readonly inherited = once(() => {
    const heirs = [...this.graph.sources.values()].filter(({ text }) => INHERITS.test(text))
    const names = (text: string): string =>
      text.match(/\b(extends?|mixins?)\b[^;{}]{0,200}/gi)?.join() ?? ''
    return new Set(
      heirs.flatMap(({ path: file, text }) => {
        const words = new Set(names(text).match(/[\w$]+/g))
        const links = this.exports.linksOf(file).filter(({ taken }) => words.has(taken.local ?? ''))
        return links.flatMap(link => this.exports.filesBehind(link))
      }),
    )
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
  picksOf(link: Link): Pick[] {
    const own = this.exports.filesBehind(link)
    const picks = (this.spellingsOf(link) ?? []).flatMap(text => this.picks().get(text) ?? [])
    return picks.filter(({ file }) => this.holdsIn(link, file) && !own.includes(file))
  }

  /** The files that name it, or that render by a name which may be its own. */
  usersOf(link: Link): string[] {
    const spellings = this.spellingsOf(link)
    if (!spellings) return [link.request.file]
    const mayRender = this.withOpenTags().filter(
      ({ path: file, module }) =>
        this.holdsIn(link, file) &&
        (module?.openTags ?? [ANY_TAG]).some(start =>
          spellings.some(name => name.startsWith(start)),
        ),
    )
    return [
      ...mayRender.map(({ path: file }) => file),
      ...this.picksOf(link).map(({ file }) => file),
    ]
  }

  private holdsIn({ request: { file: owner }, taken }: Link, file: string): boolean {
    if (file === owner || taken.registrations?.some(({ isGlobal }) => isGlobal)) return true
    const hasOwnTemplate = owner.endsWith('.vue') && /^<template\b/m.test(this.graph.textOf(owner))
    // A mixin, or the columns of a table, may render with the owner's `h`.
    const isItsScript = isScript(file) && importedBy(this.graph, owner).includes(file)
    return !hasOwnTemplate || isItsScript || this.inherited().has(owner)
  }
}
