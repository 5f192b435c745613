import { readManifest } from '../../base/manifest'
import { once } from '../../base/remember'
import type { Link } from '../../project/names/exports'
import { isGlobal, Registrations } from '../../project/names/registered'
import { ALL_NAMES } from '../../syntax/names/taken'
import { entriesOfApp } from './in-use'
import type { Inquiry } from './inquiry'
import type { Live } from './live'

/** Tells whether something that is live may render a registered component. */
export function testRendered(inquiry: Inquiry, live: Live): (link: Link) => boolean {
  const { graph, exports } = inquiry
  const registrations = new Registrations(graph, exports)
  const servesOthers = once(() => isLibrary(inquiry))
  // A page or a server's template is no source, and may hold tags.
  const counts = (file: string): boolean => live.files.has(file) || !graph.sources.has(file)
  return link => {
    if (!link.taken.registrations) return false
    const isForOthers = isGlobal(link) || !link.request.file.endsWith('.vue')
    return (isForOthers && servesOthers()) || registrations.usersOf(link).some(counts)
  }
}

/** Its users have tags that we cannot see. */
function isLibrary(inquiry: Inquiry): boolean {
  const { host, exports, projectDir, readers } = inquiry
  const manifest: Record<string, unknown> = { ...readManifest(projectDir) }
  return (
    readers.all.some(({ isSibling }) => isSibling) ||
    host.scriptedEntries().replacesConfig ||
    (!manifest.private && ['main', 'module', 'exports'].some(key => key in manifest)) ||
    entriesOfApp(inquiry).some(entry =>
      [...exports.namesOf(entry)].some(name => name !== ALL_NAMES),
    )
  )
}
