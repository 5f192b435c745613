import { readManifest } from '../../base/manifest'
import { compareText } from '../../base/paths'
import { addTo } from '../../base/records'
import { once } from '../../base/remember'
import { filesBehind } from '../../project/graph/graph'
import type { Spot } from '../../project/graph/request'
import type { Link } from '../../project/names/exports'
import { Registrations } from '../../project/names/registered'
import { ALL_NAMES } from '../../syntax/names/taken'
import { findBelongings } from './belongings'
import { testLosesEffect } from './effects'
import { entriesOfApp } from './in-use'
import type { Inquiry } from './inquiry'
import { leadsFromElsewhere, looseEndsOf } from './leads'
import { Live } from './live'

/** A file that is imported, and that nothing has a use for. */
export interface IdleFile {
  path: string
  reason: string
  /** The imports of it. */
  at: { file: string; line: number }[]
}

/** All that something may have a use for, starting from the app and from the files that are `maybe` in use. */
export function findLive(inquiry: Inquiry, used: Set<string>, maybe: Iterable<string>): Live {
  const { graph } = inquiry
  const live = new Live(inquiry)
  live.addFiles(entriesOfApp(inquiry))
  const suspects = [...used].filter(file => !live.files.has(file) && graph.files.has(file))
  if (suspects.length === 0) return live

  // A file's own spec is no reason to keep it.
  const belongingsOf = findBelongings(graph)
  const waiting = new Map(suspects.map(file => [file, belongingsOf(file)]))
  const belongings = new Set([...waiting.values()].flat())
  const others = [...maybe, ...leadsFromElsewhere(inquiry).flatMap(([files]) => files)]
  live.addFiles(others.filter(file => !belongings.has(file)))

  const isRendered = testRendered(inquiry, live)
  const searched = new Set<string>()
  const addMore = (): void => {
    for (const file of live.files) {
      if (searched.has(file) || inquiry.autoImported.lists.has(file)) continue
      searched.add(file)
      for (const [files] of looseEndsOf(inquiry, file)) live.addFiles(files)
      live.addFiles(waiting.get(file) ?? [])
    }
    live.addLinks(live.idleLinks().filter(isRendered))
  }
  const addEffects = (): void =>
    live.addLinks(live.idleLinks().filter(testLosesEffect(inquiry, live)))
  // Effects come last, since most of them turn out to be loaded anyway.
  while (live.grows(addMore) || live.grows(addEffects));
  return live
}

export function describeIdle(
  { graph, exports }: Inquiry,
  used: Set<string>,
  live: Live,
): Map<string, IdleFile> {
  const idle = new Set(
    [...used].filter(file => !live.files.has(file) && graph.files.isUnderRoot(file)),
  )
  if (idle.size === 0) return new Map()
  const linksTo = new Map<string, Link[]>()
  for (const link of live.idleLinks())
    for (const file of exports.filesBehind(link)) addTo(linksTo, file, link)
  const spotsOf = new Map<string, Spot[]>()
  for (const request of graph.requests().filter(({ file }) => idle.has(file)))
    for (const file of filesBehind(request)) addTo(spotsOf, file, request)

  return new Map(
    [...idle].sort(compareText).map(file => {
      const links = linksTo.get(file) ?? []
      const spots =
        links.length > 0 ? links.map(({ request }) => request) : (spotsOf.get(file) ?? [])
      const lines = new Map(
        spots.map(spot => [
          graph.spotOf(spot),
          { file: graph.nameOf(spot.file), line: graph.lineOf(spot) },
        ]),
      )
      const at = [...lines.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
      return [file, { path: graph.nameOf(file), reason: reasonOf(links), at }]
    }),
  )
}

function reasonOf(links: Link[]): string {
  if (links.length === 0) return 'Only idle files reach it.'
  if (links.some(({ taken }) => taken.registrations)) return 'It is registered, and no tag uses it.'
  return links.every(({ taken }) => taken.exportedAs)
    ? 'It is exported, and nothing takes it.'
    : 'It is imported, and not used.'
}

function testRendered(inquiry: Inquiry, live: Live): (link: Link) => boolean {
  const { graph, exports } = inquiry
  const registrations = new Registrations(graph, exports)
  const servesOthers = once(() => isLibrary(inquiry))
  // A page or a server's template is no source, and may hold tags.
  const counts = (file: string): boolean => live.files.has(file) || !graph.sources.has(file)
  return link => {
    const registered = link.taken.registrations
    if (!registered) return false
    const isForOthers =
      registered.some(({ isGlobal }) => isGlobal) || !link.request.file.endsWith('.vue')
    return (isForOthers && servesOthers()) || registrations.usersOf(link).some(counts)
  }
}

/** Its users have tags that we cannot see. */
function isLibrary(inquiry: Inquiry): boolean {
  const { host, exports, projectDir } = inquiry
  const manifest: Record<string, unknown> = { ...readManifest(projectDir) }
  return (
    host.scriptedEntries().replacesConfig ||
    (!manifest.private && ['main', 'module', 'exports'].some(key => key in manifest)) ||
    entriesOfApp(inquiry).some(entry =>
      [...exports.namesOf(entry)].some(name => name !== ALL_NAMES),
    )
  )
}
