import path from 'node:path'
import { fingerprintOf } from '../../base/cache/fingerprints'
import type { App } from '../../base/command-names'
import { AutoAliasError, unlessThrown } from '../../base/errors'
import { hashOf } from '../../base/hash'
import { ancestorsOf, entriesOf, isFile } from '../../base/paths'
import type { Package, Workspace } from '../../base/workspace'
import { isTsConfig, TsConfig } from '../../editor-files/tsconfig'

interface ListedFiles {
  all: string[]
  folders: string[]
  links: string[]
  isUnderRoot(file: string): boolean
}

/**
 * A hash of all that a resolver in native code may go by, where the cache cannot see it read: the
 * file names, the links' targets, and the JSON configs with those that they extend.
 */
export function lookupSignatureOf(app: App, files: ListedFiles): string {
  const { all, folders, links } = files
  const steers = (file: string): boolean =>
    file.endsWith('.json') &&
    (!files.isUnderRoot(file) || isTsConfig(file) || path.basename(file) === 'package.json')
  const contents = all.filter(steers).map(file => fingerprintOf(file, 'read'))
  const targets = links.flatMap(link => [
    fingerprintOf(link, 'probed'),
    fingerprintOf(link, 'listed'),
  ])

  const nearest = ancestorsOf(app.projectDir)
    .map(folder => path.join(folder, 'tsconfig.json'))
    .find(isFile)
  const configs = new Set([...all.filter(isTsConfig), ...(nearest ? [nearest] : [])])
  const inherited = [...configs].flatMap(
    file => unlessThrown(AutoAliasError, () => textsOf(TsConfig.read(file, app))) ?? [],
  )
  return hashOf([...all, ...folders, ...links, ...targets, ...contents, ...inherited].join('\0'))
}

const ofPackages = new WeakMap<Package, string>()

/** The same for another package of the workspace, whether or not the command reads that one. */
export function lookupSignatureOfPackage(workspace: Workspace, other: Package): string {
  const signature =
    ofPackages.get(other) ??
    lookupSignatureOf({ projectDir: other.dir }, listPackage(workspace, other))
  ofPackages.set(other, signature)
  return signature
}

function listPackage(workspace: Workspace, { dir }: Package): ListedFiles {
  const [all, folders, links]: [string[], string[], string[]] = [[], [dir], []]
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      const fsPath = path.join(folder, entry.name)
      const isSkipped = /^(node_modules$|\.)/.test(entry.name) || workspace.packageAt(fsPath)
      if (entry.isSymbolicLink()) links.push(fsPath)
      else if (!entry.isDirectory()) all.push(fsPath)
      else if (!isSkipped) folders.push(fsPath)
    }
  }
  return { all, folders, links, isUnderRoot: file => path.dirname(file) !== dir }
}

function textsOf({ file, text, bases }: TsConfig): string[] {
  return [file.path, text, ...bases.flatMap(textsOf)]
}
