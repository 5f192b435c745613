import fs from 'node:fs'
import path from 'node:path'

export function toPosix(file: string, separator: string = path.sep): string {
  return separator === '/' ? file : file.split(separator).join('/')
}

/** A relative path with `/` on every system, as in all that we print and write. */
export function relativePath(from: string, to: string, system: path.PlatformPath = path): string {
  if (liesPlainlyBelow(from, to, system)) return toPosix(to.slice(from.length + 1), system.sep)
  return toPosix(system.relative(from, to), system.sep) || '.'
}

/** A relative path that starts with a dot, as an import needs. */
export function relativeRequest(
  from: string,
  to: string,
  system: path.PlatformPath = path,
): string {
  const relative = relativePath(from, to, system)
  return isRelativeRequest(relative) || system.isAbsolute(relative) ? relative : `./${relative}`
}

export function isRelativeRequest(request: string): boolean {
  return /^\.\.?(\/|$)/.test(request)
}

/** True for the folder itself too. */
export function isInside(folder: string, file: string, system: path.PlatformPath = path): boolean {
  if (liesPlainlyBelow(folder, file, system)) return true
  const relative = system.relative(folder, file)
  return (
    relative !== '..' && !relative.startsWith(`..${system.sep}`) && !system.isAbsolute(relative)
  )
}

/**
 * Matches a path that needs normalizing: one with an empty, `.` or `..` segment, or with a `/` on
 * Windows.
 */
const UNTIDY = { '/': /(^|\/)\.{0,2}(\/|$)/, '\\': /(^|\\)\.{0,2}(\\|$)|\// }

/** A fast path for the commonest case, where `path.relative` is far too slow. */
function liesPlainlyBelow(folder: string, fsPath: string, { sep }: path.PlatformPath): boolean {
  return (
    folder !== '' &&
    fsPath[folder.length] === sep &&
    fsPath.startsWith(folder) &&
    !UNTIDY[sep].test(fsPath.slice(folder.length + 1))
  )
}

/** A quick prefix test. Both paths must be absolute and normalized alike. */
export function isBelow(folder: string, fsPath: string): boolean {
  return fsPath.startsWith(folder + path.sep)
}

/** The folder, then each of its parents. */
export function ancestorsOf(folder: string): string[] {
  const parent = path.dirname(folder)
  return parent === folder ? [folder] : [folder, ...ancestorsOf(parent)]
}

/** Each folder that holds one of the paths, at any depth. */
export function foldersAbove(paths: string[]): Set<string> {
  const folders = new Set(paths.map(fsPath => path.dirname(fsPath)))
  for (const folder of folders) folders.add(path.dirname(folder))
  return folders
}

export function withoutExtension(file: string): string {
  return file.slice(0, file.length - path.extname(file).length)
}

/** Undefined for whatever cannot be reached: a missing file, a dangling link, a loop. */
export function statOf(file: string): fs.Stats | undefined {
  try {
    return fs.statSync(file, { throwIfNoEntry: false })
  } catch {
    return undefined
  }
}

export const isFile = (file: string): boolean => statOf(file)?.isFile() ?? false
export const isFolder = (file: string): boolean => statOf(file)?.isDirectory() ?? false

export function isLink(fsPath: string): boolean {
  return fs.lstatSync(fsPath, { throwIfNoEntry: false })?.isSymbolicLink() ?? false
}

/** Node ignores the second key. It lets the guard tell our listings from those of the project's tools. */
const OWN_LISTING = { withFileTypes: true, isOfAutoAlias: true } as const

/** An unreadable or missing folder counts as empty. */
export function entriesOf(folder: string): fs.Dirent[] {
  try {
    return fs.readdirSync(folder, OWN_LISTING)
  } catch {
    return []
  }
}

/**
 * Compares by code unit, since `localeCompare` would sort differently from one machine to the next.
 */
export function compareText(a: string, b: string): number {
  if (a === b) return 0
  return a < b ? -1 : 1
}

/**
 * Whether the folder lists exactly this name. On Windows and macOS, `existsSync` for `Router` also
 * finds `router`.
 */
export function existsWithExactName(fsPath: string): boolean {
  return entriesOf(path.dirname(fsPath)).some(({ name }) => name === path.basename(fsPath))
}

/** Gives the same result for any two names that Windows or macOS treat as one. */
export function foldName(name: string): string {
  return name.normalize('NFC').toLowerCase()
}

/** The top of the repository that holds the folder. */
export function findRepository(folder: string): string | undefined {
  return ancestorsOf(folder).find(above => fs.existsSync(path.join(above, '.git')))
}
