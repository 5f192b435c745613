// Starting Vite takes seconds, so a new query is answered from the earlier replies where they
// leave no doubt about it.

import { once } from '../../base/memoize'
import type { Query } from '../../project/plugin-queries'
import type { PluginReport, Reply } from './protocol'
import { keyOfReply, probePathOf, queryOfKey } from './replies'

/** Gives the replies with the inferred ones added, or else the first query that Vite must answer. */
export function inferReplies(
  report: PluginReport,
  missing: Query[],
  inferredKinds: Query['kind'][],
): { replies: PluginReport['replies']; open?: Query } {
  const known = once(() => indexReplies(report))
  const replies = missing.length > 0 ? new Map(report.replies) : report.replies
  for (const query of missing) {
    const { file, kind, text, resolvesTo } = query
    if (!inferredKinds.includes(kind)) return { replies, open: query }
    if (kind === 'use') {
      const reply = known()
        .usesByGroup.get(report.groups?.get(probePathOf(file)))
        ?.get(text)
      if (!reply) return { replies, open: query }
      replies.set(keyOfReply(query), reply)
    } else {
      // A plugin may have a virtual module under the name of an installed package.
      const isPlain = resolvesTo === 'project' || (resolvesTo && known().packages.has(text))
      if (!isPlain || report.mayRedirect) return { replies, open: query }
    }
  }
  return { replies }
}

interface KnownReplies {
  /** For each group of folders whose replies all agree, the reply to each tag and name. */
  usesByGroup: Map<string | undefined, Map<string, Reply>>
  /** The imports that have led into a package. */
  packages: Set<string>
}

function indexReplies({ replies, groups }: PluginReport): KnownReplies {
  const { usesByGroup, packages }: KnownReplies = { usesByGroup: new Map(), packages: new Set() }
  const mixedGroups = new Set<string | undefined>([undefined])
  for (const [key, reply] of replies) {
    const { file, kind, text } = queryOfKey(key)
    const { isFound, files, words } = reply.result ?? {}
    if (kind === 'import' && isFound && files?.length === 0 && !words) packages.add(text)
    if (kind !== 'use') continue

    const group = groups?.get(file)
    const uses = usesByGroup.get(group) ?? new Map<string, Reply>()
    const earlier = uses.get(text) ?? reply
    if (!files || String(files) !== String(earlier.result?.files)) mixedGroups.add(group)
    usesByGroup.set(group, uses.set(text, reply))
  }
  for (const group of mixedGroups) usesByGroup.delete(group)
  return { usesByGroup, packages }
}
