import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable } from '../../../aliases/alias'
import { isOfPackage, type Inputs } from '../../../base/cache/fingerprints'
import type { Disk } from '../../../base/disk'
import { memoize } from '../../../base/memoize'
import { isBelow, isLink, statOf } from '../../../base/paths'
import { lastOf } from '../../../base/records'
import type { Workspace } from '../../../base/workspace'

type Callback = (error: Error | null, result?: unknown) => void
type Read = (fsPath: string, ...rest: unknown[]) => void

const STATS = new Map<string | undefined, object>([
  ['file', { isFile: () => true, isDirectory: () => false }],
  ['folder', { isFile: () => false, isDirectory: () => true }],
])
const MISSING = Object.assign(new Error('There is no such file.'), { code: 'ENOENT' })

/**
 * The file system that webpack's resolver reads, answered from a disk that may be planned. It reads
 * without the thread pool, which is far quicker. Every path that it is asked for is recorded in
 * `inputs`.
 */
export function createInputFiles(
  { disk, settings }: AliasTable,
  workspace?: Workspace,
  inputs?: Inputs,
): object {
  const top = workspace?.top ?? settings.projectDir
  // One recorded listing covers all the lookups in a folder of sources.
  const noteLook = (fsPath: string): void => {
    const isListed = isBelow(top, path.dirname(fsPath)) && !isOfPackage(fsPath)
    if (isListed) inputs?.note(path.dirname(fsPath), 'listed')
    else inputs?.note(fsPath, 'probed')
  }
  // The plan knows a sibling's files by their real paths. The link to the sibling itself stays a
  // link.
  const ownPathOf = (fsPath: string): string => {
    const own = workspace?.behindLinks(fsPath) ?? fsPath
    return workspace?.packageAt(own) ? fsPath : own
  }
  // The resolver looks for a package.json below each file, and a `stat` that fails that way is
  // slow.
  const kindOf: Disk['kindOf'] = fsPath => {
    const folder = path.dirname(fsPath)
    const around = folder === fsPath ? 'folder' : kindOfFolder(folder)
    if (around === 'file') return undefined
    if (around) noteLook(ownPathOf(fsPath))
    return disk.kindOf(ownPathOf(fsPath))
  }
  const kindOfFolder = memoize(kindOf)
  const toRead = (fsPath: string): string => {
    inputs?.note(fsPath, 'read')
    return fsPath
  }
  /** Only existing paths are cached: most lookups find nothing, and would fill the memory. */
  const ofExisting = (read: (source: string, fsPath: string) => unknown): Read => {
    const answers = new Map<string, unknown>()
    return withCallback(fsPath => {
      if (!answers.has(fsPath) && kindOf(fsPath)) {
        const own = ownPathOf(fsPath)
        answers.set(fsPath, read(disk.contentOf(own), own))
      }
      return answers.get(fsPath)
    })
  }
  return {
    stat: withCallback(fsPath => STATS.get(kindOf(fsPath))),
    readlink: ofExisting(source => (isLink(source) ? fs.readlinkSync(source) : undefined)),
    readFile: ofExisting(source => (statOf(source) ? fs.readFileSync(toRead(source)) : undefined)),
    readJson: ofExisting((_source, fsPath) => disk.manifestOf(path.dirname(toRead(fsPath)))),
  }
}

function withCallback(find: (fsPath: string) => unknown): Read {
  return (fsPath, ...rest) => {
    const result = find(fsPath)
    const done = lastOf(rest) as Callback
    // The resolver continues inside its callback, so synchronous answers would overflow the stack.
    queueMicrotask(() => (result === undefined ? done(MISSING) : done(null, result)))
  }
}
