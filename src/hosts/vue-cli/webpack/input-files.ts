import fs from 'node:fs'
import path from 'node:path'
import type { Disk } from '../../../base/disk'
import { isLink, statOf } from '../../../base/paths'
import { lastOf } from '../../../base/records'
import { remember } from '../../../base/remember'
import type { Workspace } from '../../../base/workspace'

type Callback = (error: Error | null, result?: unknown) => void

const MISSING = Object.assign(new Error('There is no such file.'), { code: 'ENOENT' })

/**
 * The file system that webpack's resolver reads, answered from a disk that may be planned. It
 * remembers each answer and reads without the thread pool, which is far quicker.
 */
export function createInputFiles(disk: Disk, workspace?: Workspace): object {
  // The plan knows a sibling's files by their own places. The link to the sibling stays a link.
  const ownPlaceOf = (place: string): string => {
    const own = workspace?.behindLinks(place) ?? place
    return workspace?.packageAt(own) ? place : own
  }
  // The resolver looks for a package.json below each file, and a look that fails so is slow.
  const kindOf: Disk['kindOf'] = remember(place => {
    const folder = path.dirname(place)
    return folder !== place && kindOf(folder) === 'file'
      ? undefined
      : disk.kindOf(ownPlaceOf(place))
  })
  const statIn = (place: string): object | undefined => {
    const kind = kindOf(place)
    return kind && { isFile: () => kind === 'file', isDirectory: () => kind === 'folder' }
  }
  const fromSource =
    (read: (source: string) => unknown) =>
    (place: string): unknown => {
      const source = kindOf(place) && disk.sourceOf(ownPlaceOf(place))
      return source && statOf(source) ? read(source) : undefined
    }
  return {
    stat: withCallback(statIn),
    readlink: withCallback(
      fromSource(source => (isLink(source) ? fs.readlinkSync(source) : undefined)),
    ),
    readFile: withCallback(fromSource(source => fs.readFileSync(source))),
    readJson: withCallback(
      place => kindOf(place) && disk.manifestOf(path.dirname(ownPlaceOf(place))),
    ),
  }
}

function withCallback(
  find: (place: string) => unknown,
): (place: string, ...rest: unknown[]) => void {
  const answer = remember(find)
  return (place, ...rest) => {
    const result = answer(place)
    const done = lastOf(rest) as Callback
    // The resolver goes on inside its callback, so answers given at once would pile up on the stack.
    queueMicrotask(() => (result === undefined ? done(MISSING) : done(null, result)))
  }
}
