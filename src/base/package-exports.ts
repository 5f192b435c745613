import path from 'node:path'
import { resolve } from 'resolve.exports'
import type { Manifest } from './manifest'
import { isRecord, stringsIn } from './records'

const ENTRY_FIELDS = ['main', 'module', 'browser', 'types', 'typings', 'style', 'unpkg', 'bin']
const OUTPUT = /^(dist|lib|es|esm|cjs|build|out|types)([_-][^/]*)?\//

/** One path that a package exports. Both sides may have a `*`. */
export interface Export {
  /** What follows the name of the package: empty, or such as `/button`. */
  subpath: string
  /** Relative to the package's folder, with no `./`. */
  target: string
}

/** Many apps have a version and lack `private`, but export nothing. */
export function isPublished({
  private: isPrivate,
  version,
  exports,
  main,
  files,
}: Manifest): boolean {
  return Boolean(!isPrivate && version && (exports || main || files))
}

/** Every path that package.json exports, under any condition. */
export function exportsOf(manifest: Manifest): Export[] {
  const { exports } = manifest
  const hasSubpaths = isRecord(exports) && Object.keys(exports).some(key => key.startsWith('.'))
  const bySubpath = Object.entries(hasSubpaths ? exports : { '.': exports })
  bySubpath.push(['.', ENTRY_FIELDS.map(key => manifest[key])])
  return bySubpath.flatMap(([key, targets]) =>
    stringsIn(targets).map(target => ({
      subpath: withStar(key).slice(1),
      target: withStar(path.posix.normalize(target)).replace(/^\.\//, ''),
    })),
  )
}

/** `./lib/` is an older way to write `./lib/*`. */
function withStar(text: string): string {
  return text.endsWith('/') ? `${text}*` : text
}

/** The subpath under which this export exposes a file of the package, if it does. */
export function subpathFor({ subpath, target }: Export, inPackage: string): string | undefined {
  const [start = '', end] = target.split('*')
  if (end === undefined) return inPackage === target ? subpath : undefined
  const fits =
    inPackage.length >= target.length && inPackage.startsWith(start) && inPackage.endsWith(end)
  return fits
    ? subpath.split('*').join(inPackage.slice(start.length, inPackage.length - end.length))
    : undefined
}

/** Whether a path in a package lies in a folder that is build output by convention. */
export function isInOutput(inPackage: string): boolean {
  return OUTPUT.test(inPackage)
}

/** Where `exports` sends `./a`, or `imports` sends `#a`, under these conditions. */
export function findTarget(
  manifest: Manifest,
  entry: string,
  conditions: string[],
): string | undefined {
  try {
    return resolve(manifest, entry, { conditions, unsafe: true })?.[0]
  } catch {
    // The library throws for an entry that is not there.
    return undefined
  }
}
