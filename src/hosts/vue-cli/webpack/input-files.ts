import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable } from '../../../aliases/alias'
import { isOfPackage } from '../../../base/cache/fingerprints'
import type { Inputs } from '../../../base/cache/fingerprints'
import type { Disk } from '../../../base/disk'
import { isBelow, isLink, statOf } from '../../../base/paths'
import { lastOf } from '../../../base/records'
import { remember } from '../../../base/remember'
import type { Workspace } from '../../../base/workspace'

type Callback = (error: Error | null, result?: unknown) => void
type Read = (place: string, ...rest: unknown[]) => void

const STATS = new Map<string | undefined, object>([
  ['file', { isFile: () => true, isDirectory: () => false }],
  ['folder', { isFile: () => false, isDirectory: () => true }],
])
const MISSING = Object.assign(new Error('There is no such file.'), { code: 'ENOENT' })

/**
 * The file system that webpack's resolver reads, answered from a disk that may be planned. It
 * reads without the thread pool, which is far quicker. What it is asked goes into `inputs`.
 */
export function createInputFiles(
  { disk, settings }: AliasTable,
  workspace?: Workspace,
  inputs?: Inputs,
): object {
  const top = workspace?.top ?? settings.projectDir
  // One listing stands for all the looks into a folder of sources.
  const noteLook = (place: string): void => {
    const isListed = isBelow(top, path.dirname(place)) && !isOfPackage(place)
    if (isListed) inputs?.note(path.dirname(place), 'listed')
    else inputs?.note(place, 'probed')
  }
  // The plan knows a sibling's files by their own places. The link to the sibling stays a link.
  const ownPlaceOf = (place: string): string => {
    const own = workspace?.behindLinks(place) ?? place
    return workspace?.packageAt(own) ? place : own
  }
  // The resolver looks for a package.json below each file, and a look that fails so is slow.
  const kindOf: Disk['kindOf'] = place => {
    const folder = path.dirname(place)
    const around = folder === place ? 'folder' : kindOfFolder(folder)
    if (around === 'file') return undefined
    if (around) noteLook(ownPlaceOf(place))
    return disk.kindOf(ownPlaceOf(place))
  }
  const kindOfFolder = remember(kindOf)
  const toRead = (place: string): string => {
    inputs?.note(place, 'read')
    return place
  }
  /** Most looks find nothing, and to remember those would fill the memory. */
  const ofExisting = (read: (source: string, place: string) => unknown): Read => {
    const answers = new Map<string, unknown>()
    return withCallback(place => {
      if (!answers.has(place) && kindOf(place)) {
        const own = ownPlaceOf(place)
        answers.set(place, read(disk.contentOf(own), own))
      }
      return answers.get(place)
    })
  }
  return {
    stat: withCallback(place => STATS.get(kindOf(place))),
    readlink: ofExisting(source => (isLink(source) ? fs.readlinkSync(source) : undefined)),
    readFile: ofExisting(source => (statOf(source) ? fs.readFileSync(toRead(source)) : undefined)),
    readJson: ofExisting((_source, place) => disk.manifestOf(path.dirname(toRead(place)))),
  }
}

function withCallback(find: (place: string) => unknown): Read {
  return (place, ...rest) => {
    const result = find(place)
    const done = lastOf(rest) as Callback
    // The resolver goes on inside its callback, so answers given at once would pile up on the stack.
    queueMicrotask(() => (result === undefined ? done(MISSING) : done(null, result)))
  }
}
