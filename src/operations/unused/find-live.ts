import { findBelongings } from './belongings'
import { findEffectful } from './effects'
import { entriesOfApp } from './in-use'
import type { Inquiry } from './inquiry'
import { blindLeads, leadsFromElsewhere, looseEndsOf } from './leads'
import { Live } from './live'
import { testRendered } from './rendered'

/** All that something may have a use for, starting from the app and from the files that are `maybe` in use. */
export function findLive(inquiry: Inquiry, used: Set<string>, maybe: Iterable<string>): Live {
  const { graph, autoImported } = inquiry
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
  const searched = new Set(autoImported.lists)
  const addUses = (): void => {
    for (const file of live.files) {
      if (searched.has(file)) continue
      searched.add(file)
      for (const [files] of looseEndsOf(inquiry, file)) live.addFiles(files)
      live.addFiles(waiting.get(file) ?? [])
    }
    for (const [files] of blindLeads(inquiry, file => live.files.has(file))) live.addFiles(files)
    live.addLinks(live.idleLinks().filter(isRendered))
  }
  const addEffects = (): void => live.addLinks(findEffectful(inquiry, live))
  for (;;) {
    // Effects come last, since most of them turn out to be loaded anyway.
    if (!live.grows(addUses) && !live.grows(addEffects)) return live
  }
}
