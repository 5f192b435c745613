import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { isRecorderAtWork } from '../../base/cache/unrecorded'
import { isRecord, lastOf, valueAt } from '../../base/records'
import type { Overlay } from './overlay'

type FsCall = (...args: unknown[]) => unknown

/**
 * How one `fs` function is redirected to the overlay, in its callback, synchronous and promise
 * forms.
 */
interface RedirectRule {
  /** How many of the first arguments are paths. Default: one. */
  pathCount?: 2
  paths(paths: [string, string], options: unknown): string[]
  /** Maps a result that may contain paths. */
  result?(value: unknown, given: string, used: string): unknown
}

const { O_WRONLY, O_RDWR, O_CREAT, O_TRUNC } = fs.constants

function rulesFor(overlay: Overlay): [names: string, rule: RedirectRule][] {
  const unmap = (value: unknown): unknown =>
    typeof value === 'string' ? overlay.unmap(value) : value
  const isRecursive = (options: unknown): boolean => Boolean(valueAt(options, ['recursive']))
  const opening = (file: string, flags: unknown): string[] => [
    mayWrite(flags) ? overlay.forWriting(file) : overlay.forOpening(file),
  ]
  return [
    [
      'access exists stat statfs openAsBlob watch',
      { paths: ([file]) => [overlay.forReading(file)] },
    ],
    ['realpath', { paths: ([file]) => [overlay.forReading(file)], result: unmap }],
    ['lstat readlink', { paths: ([file]) => [overlay.forReading(file, false)], result: unmap }],
    ['open', { paths: ([file], flags) => opening(file, flags) }],
    ['readFile', { paths: ([file], options) => opening(file, valueAt(options, ['flag'])) }],
    [
      'readdir opendir',
      {
        paths([folder], options) {
          if (!valueAt(options, ['isOfAutoAlias']))
            overlay.onUse?.(path.join(path.resolve(folder), isRecursive(options) ? '**' : '*'))
          return [overlay.forListing(folder, isRecursive(options))]
        },
        result: withParentsAsGiven,
      },
    ],
    [
      'writeFile appendFile truncate chmod chown utimes mkdir',
      { paths: ([file]) => [overlay.forWriting(file)], result: unmap },
    ],
    ['lchmod lchown lutimes unlink', { paths: ([file]) => [overlay.forWriting(file, false)] }],
    [
      'mkdtemp',
      {
        paths([prefix]) {
          const { dir, base } = path.parse(`${prefix}X`)
          return [path.join(overlay.forWriting(dir || '.'), base).slice(0, -1)]
        },
        result: folder => unmap(overlay.claim(String(folder))),
      },
    ],
    [
      'rm rmdir',
      { paths: ([fsPath], options) => overlay.forRemoving(fsPath, isRecursive(options)) },
    ],
    ['rename link', { pathCount: 2, paths: both => overlay.forMoving(both) }],
    ['symlink', { pathCount: 2, paths: ([text, link]) => [text, overlay.forWriting(link, false)] }],
    [
      'copyFile',
      { pathCount: 2, paths: ([from, to]) => [overlay.forReading(from), overlay.forWriting(to)] },
    ],
    ['cp', { pathCount: 2, paths: ([from, to]) => overlay.forCopying(from, to) }],
  ]
}

/** Streams and file handles get their content from `open`, and so need no rule. */
export function redirectFs(overlay: Overlay, onPaths: (used: string[]) => void): void {
  const redirect = (real: FsCall, { pathCount, paths, result }: RedirectRule): FsCall =>
    new Proxy(real, {
      apply(_real, self, args: unknown[]) {
        if (overlay.isPaused || overlay.isAtWork || isRecorderAtWork())
          return real.apply(self, args)
        const given = args.slice(0, pathCount ?? 1).map(asPath)
        if (given.includes(undefined)) return real.apply(self, args)
        // Most calls of a build are about packages, which are never in the overlay.
        const ofOthers = given.every(fsPath => fsPath?.includes('node_modules'))
          ? []
          : overlay.catchUp()
        if (ofOthers.length > 0) onPaths(ofOthers)
        const rest = args.slice(given.length).map(options => withPlainFilter(options, overlay))
        const used = overlay.directly(() => paths(given as [string, string], rest[0]))
        if (used.every((fsPath, index) => fsPath === given[index])) return real.apply(self, args)
        onPaths(used)
        const finish = (value: unknown): unknown =>
          result ? result(value, given[0] as string, used[0] as string) : value
        return callAndFinish(real.bind(self, ...used), rest, result && finish)
      },
    })

  const patch = (owner: object, key: string, rule: RedirectRule): void => {
    const real: unknown = Reflect.get(owner, key)
    if (typeof real !== 'function') return
    // `realpath.native` gets the same rule. Under Plug'n'Play it is `realpath` itself.
    if (key !== 'native') patch(real, 'native', rule)
    Reflect.set(owner, key, redirect(real as FsCall, rule))
  }
  for (const [names, rule] of rulesFor(overlay)) {
    for (const name of names.split(' ')) {
      patch(fs, name, rule)
      patch(fs, `${name}Sync`, rule)
      patch(fs.promises, name, rule)
    }
  }
  syncBuiltinESMExports()
}

/** Passes the result through `finish`, whether it is returned, promised or given to a callback. */
function callAndFinish(
  call: FsCall,
  args: unknown[],
  finish?: (value: unknown) => unknown,
): unknown {
  if (!finish) return call(...args)
  const callback = lastOf(args)
  if (typeof callback === 'function') {
    const done = (error: unknown, value: unknown): unknown =>
      error ? callback(error) : callback(error, finish(value))
    return call(...args.slice(0, -1), done)
  }
  const value = call(...args)
  return value instanceof Promise ? value.then(finish) : finish(value)
}

/** Undefined for a descriptor or a handle. */
function asPath(value: unknown): string | undefined {
  if (value instanceof Uint8Array) return Buffer.from(value).toString()
  if (isRecord(value) && value.protocol === 'file:') return fileURLToPath(String(value.href))
  return typeof value === 'string' && value !== '' ? value : undefined
}

function mayWrite(flags: unknown): boolean {
  if (typeof flags === 'number') return (flags & (O_WRONLY | O_RDWR | O_CREAT | O_TRUNC)) !== 0
  return typeof flags === 'string' && /[wa+]/.test(flags)
}

/** Wraps the `filter` of `cp`, so that it sees the project's paths rather than the overlay's. */
function withPlainFilter(options: unknown, overlay: Overlay): unknown {
  const filter = valueAt(options, ['filter'])
  if (typeof filter !== 'function') return options
  const plain = (...paths: string[]): unknown => filter(...paths.map(one => overlay.unmap(one)))
  return { ...(options as object), filter: plain }
}

function withParentsAsGiven(entries: unknown, given: string, used: string): unknown {
  for (const entry of Array.isArray(entries) ? entries.filter(isRecord) : []) {
    for (const key of Object.keys(entry).filter(name => /^(parentPath|path)$/.test(name)))
      entry[key] = given + String(entry[key]).slice(used.length)
  }
  return entries
}
