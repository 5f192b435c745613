import path from 'node:path'
import type { Disk } from '../../base/disk'
import { isBelow, relativePath } from '../../base/paths'
import { addTo } from '../../base/records'
import type { GlobCall, RequireContext } from '../../syntax/find/request'
import type { Request } from './request'

/**
 * The files of a `require.context`, as the bundler lists them: without dot files, and with each
 * path also tested without its extension.
 */
export function membersOf(
  disk: Disk,
  folder: string,
  { isRecursive, pattern, glob }: RequireContext,
): string[] {
  const members: string[] = []
  const seen = new Set<string>()
  const list = (current: string, key: string): void => {
    if (seen.has(disk.realPathOf(current))) return
    seen.add(disk.realPathOf(current))
    for (const entry of disk.entriesOf(current)) {
      if (entry.name.startsWith('.') || entry.name === 'node_modules') continue
      const fsPath = path.join(current, entry.name)
      const full = `${key}/${entry.name}`
      const stem = full.replace(/\.\w+$/, '')
      const forms = glob ? [full.slice('./'.length)] : [full, stem, stem.replace(/\/index$/, '')]
      if (!entry.isFile() && disk.isFolder(fsPath)) {
        if (isRecursive) list(fsPath, full)
      } else if (forms.some(form => pattern.test(form))) {
        members.push(fsPath)
      }
    }
  }
  list(folder, '.')
  return members
}

/** One pattern of `import.meta.glob`, with the folder that it starts in. */
export interface LocatedGlob {
  folder: string
  context: RequireContext
}

/**
 * The files that one pattern adds to its call: its matches, less the importer and whatever another
 * pattern negates.
 */
export function globMembersOf(
  disk: Disk,
  importer: string,
  { folder, context }: LocatedGlob,
  ofCall: LocatedGlob[],
): string[] {
  if (!context.glob || context.glob.excludes) return []
  const { excluded } = context.glob.call
  const negated = ofCall.filter(other => other.context.glob?.excludes)
  const isNegated = (file: string): boolean =>
    excluded.some(pattern => pattern.test(relativePath(path.dirname(folder), file))) ||
    negated.some(
      other =>
        isBelow(other.folder, file) && other.context.pattern.test(relativePath(other.folder, file)),
    )
  return membersOf(disk, folder, context).filter(file => file !== importer && !isNegated(file))
}

/** The requests of a file that are patterns of `import.meta.glob`, by call. */
export function globCallsAmong(requests: Request[]): Request[][] {
  const calls = new Map<GlobCall, Request[]>()
  for (const request of requests)
    if (request.context?.glob) addTo(calls, request.context.glob.call, request)
  return [...calls.values()]
}

/** Sets the `members` of each pattern of one call. */
export function expandGlobCall(disk: Disk, importer: string, call: Request[]): void {
  const located = call.flatMap(request => {
    const { target: folder, context } = request
    return folder && context ? { request, folder, context } : []
  })
  for (const one of located) one.request.members = globMembersOf(disk, importer, one, located)
}
