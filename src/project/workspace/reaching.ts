import path from 'node:path'
import { readAnyText } from '../../base/any-text'
import { memoize } from '../../base/memoize'
import { entriesOf, isInside, relativePath, statOf, withoutExtension } from '../../base/paths'
import { addTo } from '../../base/records'
import { escapeRegExp } from '../../base/regexp'
import type { Package, Workspace } from '../../base/workspace'
import { hasOutputName, isDocument, isRecordName, isToolStore } from '../../syntax/file-kinds'

const MAX_SEARCHED_BYTES = 1_000_000
/** A relative path such as `../ui/src`, or `./packages/ui` at the top. */
const RELATIVE_PATH = /(?<![\w.])\.{1,2}\/[^\s'"`*,;:()?$]*/g
/** The text between the arguments of `path.join('..', 'ui')`, or a backslash. */
const SEPARATOR = /(?<=\.\.|\w)['"], *['"]|\\+/g

/**
 * The target packages, and all that may import one of them, directly or not. This goes by declared
 * dependencies and a text search, so that no config has to be loaded.
 */
export function findReaching(workspace: Workspace, targets: Package[]): Package[] {
  const { packages } = workspace
  const reaching = new Set(targets)
  if (reaching.size === 0 || reaching.size === packages.length) return targets

  const findNamed = searchForPackages(workspace)
  const usersOf = new Map<Package, Package[]>()
  for (const user of packages.filter(one => !reaching.has(one)))
    for (const used of new Set([...workspace.declaredBy(user), ...findNamed(user)]))
      addTo(usersOf, used, user)
  for (const used of reaching) for (const user of usersOf.get(used) ?? []) reaching.add(user)
  return packages.filter(one => reaching.has(one))
}

/**
 * Gives a function that finds the packages which one package's files name, directly or through a
 * config at the top.
 */
function searchForPackages(workspace: Workspace): (user: Package) => Package[] {
  const { top, packages } = workspace
  const pathsIn = memoize(searchForPaths(workspace))
  const filesAtTop = new Map<string, string[]>()
  for (const file of filesOf(workspace, top)) {
    const stem = withoutExtension(file)
    const folder = path.basename(stem) === 'index' ? [path.dirname(file)] : []
    for (const fsPath of [file, stem, ...folder]) addTo(filesAtTop, fsPath, file)
  }
  // The top package.json lists every package, so reading it would link them all.
  filesAtTop.delete(path.join(top, 'package.json'))

  return user => {
    const named = new Set<Package | undefined>()
    const files = new Set(filesOf(workspace, user.dir))
    for (const file of files) {
      for (const fsPath of pathsIn(file)) {
        const owner = workspace.ownerOf(fsPath)
        if (owner?.dir !== top || isInside(path.join(top, 'src'), fsPath)) named.add(owner)
        for (const shared of filesAtTop.get(fsPath) ?? []) files.add(shared)
      }
    }
    return packages.filter(one => named.has(one))
  }
}

function searchForPaths(workspace: Workspace): (file: string) => string[] {
  const { top, packages } = workspace
  const folders = new Map<string, string>()
  for (const { dir, name } of packages.filter(one => one.dir !== top)) {
    folders.set(relativePath(top, dir), dir)
    if (name) folders.set(name, dir)
  }
  const names = [...folders.keys()].sort((a, b) => b.length - a.length).map(escapeRegExp)
  const byName = new RegExp(
    `(?<=['"\`(~=]|node_modules/|rootDir>/)(?:${names.join('|')})(?=['"\`/])`,
    'g',
  )

  return file => {
    if ((statOf(file)?.size ?? 0) > MAX_SEARCHED_BYTES) return []
    const { text: given } = readAnyText(file)
    const text = `${given}\n${given.replace(SEPARATOR, '/')}`
    // A config in a subfolder may start its paths from the package.
    const starts = new Set([path.dirname(file), workspace.ownerOf(file)?.dir ?? top])
    const paths = [...new Set(text.match(RELATIVE_PATH))]
    return [
      ...(text.match(byName) ?? []).map(name => folders.get(name) as string),
      ...[...starts].flatMap(start => paths.map(written => path.resolve(start, written))),
    ]
  }
}

function filesOf(workspace: Workspace, folder: string): string[] {
  return entriesOf(folder).flatMap(entry => {
    const { name } = entry
    const fsPath = folder + path.sep + name
    if (entry.isFile()) return isDocument(name) || isRecordName(name) ? [] : fsPath
    const isSkipped =
      /^(node_modules|\.git)$/.test(name) ||
      isToolStore(name) ||
      (hasOutputName(name) && workspace.packageAt(folder)) ||
      workspace.packageAt(fsPath)
    return entry.isDirectory() && !isSkipped ? filesOf(workspace, fsPath) : []
  })
}
