import fs from 'node:fs'
import path from 'node:path'
import type { Disk } from '../base/disk'
import { readManifest } from '../base/manifest'
import { statOf } from '../base/paths'
import { lastOf } from '../base/records'

type Callback = (error: Error | null, result?: unknown) => void

const MISSING = Object.assign(new Error('There is no such file.'), { code: 'ENOENT' })

/**
 * The file system that webpack's resolver reads, answered from a disk that may be planned. It
 * remembers each answer and reads without the thread pool, which is far quicker.
 */
export function createInputFiles(disk: Disk): object {
  const statIn = (place: string): object | undefined => {
    const kind = disk.kindOf(place)
    return kind && { isFile: () => kind === 'file', isDirectory: () => kind === 'folder' }
  }
  const fromSource =
    (read: (source: string) => unknown) =>
    (place: string): unknown => {
      const source = disk.sourceOf(place)
      return source && disk.kindOf(place) && statOf(source) ? read(source) : undefined
    }
  return {
    stat: remembered(statIn),
    readlink: remembered(
      fromSource(source =>
        fs.lstatSync(source).isSymbolicLink() ? fs.readlinkSync(source) : undefined,
      ),
    ),
    readFile: remembered(fromSource(source => fs.readFileSync(source))),
    readJson: remembered(fromSource(source => readManifest(path.dirname(source)))),
  }
}

function remembered(
  answer: (place: string) => unknown,
): (place: string, ...rest: unknown[]) => void {
  const answers = new Map<string, unknown>()
  return (place, ...rest) => {
    if (!answers.has(place)) answers.set(place, answer(place))
    const result = answers.get(place)
    const done = lastOf(rest) as Callback
    // The resolver goes on inside its callback, so answers given at once would pile up on the stack.
    queueMicrotask(() => (result === undefined ? done(MISSING) : done(null, result)))
  }
}
