import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { matchRequest } from '../../aliases/match'
import { findFile } from '../../base/find-file'
import { findPackage, packageNameOf } from '../../base/manifest'
import { memoize } from '../../base/memoize'
import { findTarget, isInOutput } from '../../base/package-exports'
import { isFile, isRelativeRequest, statOf } from '../../base/paths'
import type { Workspace } from '../../base/workspace'
import { targetsOf } from '../../editor-files/path-entries'
import type { BundlerResolver, LookupKind } from '../../project/build'
import { matchesAlias } from './aliases'
import { findAsVite } from './find-file'
import type { PathMaps } from './path-maps'
import type { ViteFacts } from './protocol'

const TYPED = ['.ts', '.tsx', '.d.ts']
const CONDITIONS: Partial<Record<LookupKind, string[]>> = {
  types: ['types'],
  exact: ['style', 'sass', 'less'],
}

/**
 * Vite's resolution, written again because Vite's own cannot be given a planned disk. Tests hold
 * the two to the same answers.
 */
export class ViteResolver implements BundlerResolver {
  private readonly answers = new Map<string, string | undefined>()
  private readonly isFolder = memoize((fsPath: string) => this.table.disk.isFolder(fsPath))
  private readonly manifestOf = memoize((folder: string) => this.table.disk.manifestOf(folder))
  private readonly realPathOnDisk = memoize((fsPath: string) => this.table.disk.realPathOf(fsPath))
  /** Most folders have no node_modules, and share the answer of the nearest one that has. */
  private readonly lookupStartOf = memoize((folder: string): string => {
    const parent = path.dirname(folder)
    const isStart = ['node_modules', 'package.json'].some(name => statOf(path.join(folder, name)))
    return isStart || parent === folder ? folder : this.lookupStartOf(parent)
  })
  private readonly inPackages = new Map<string, string | undefined>()

  constructor(
    private readonly table: AliasTable,
    private readonly facts: ViteFacts,
    private readonly pathMaps: PathMaps,
    private readonly workspace?: Workspace,
  ) {}

  async lookUp(kind: LookupKind, folder: string, request: string): Promise<string | undefined> {
    // An alias for an absolute path resolves alike from every folder.
    const isFixed = path.isAbsolute(this.withAlias(request) ?? '')
    const key = `${kind}\0${isFixed ? '' : folder}\0${request}`
    if (!this.answers.has(key)) {
      const found = this.resolve(kind, folder, request)
      this.answers.set(key, found && this.realPathOf(found))
    }
    return this.answers.get(key)
  }

  /** Thousands of files share their folders, so each folder's links are followed only once. */
  private realPathOf(fsPath: string): string {
    const { disk } = this.table
    if (!disk.isPlain(fsPath)) return this.realPathOnDisk(fsPath)
    return path.join(this.realPathOnDisk(path.dirname(fsPath)), path.basename(fsPath))
  }

  /** Follows the order of Vite's plugins: its aliases, ours, and then its own resolution. */
  private resolve(kind: LookupKind, folder: string, request: string): string | undefined {
    const aliased = this.withAlias(request)
    return this.resolveByPlugins(kind, folder, aliased ?? request)
  }

  private resolveByPlugins(kind: LookupKind, folder: string, request: string): string | undefined {
    // In styles, our plugin also accepts the `~` of webpack's loaders.
    const ours = matchRequest(this.table, kind === 'exact' ? request.replace(/^~/, '') : request)
    if (!ours) return this.resolvePlain(kind, folder, request)
    const { extensions } = this.table.settings
    const asInWebpack =
      kind === 'module' && path.isAbsolute(ours.target)
        ? findFile(ours.target, extensions, this.table.disk)
        : undefined
    return asInWebpack ?? this.resolvePlain(kind, folder, ours.target)
  }

  private withAlias(request: string): string | undefined {
    const alias = this.facts.aliases.find(({ find }) => matchesAlias(find, request))
    if (!alias) return undefined
    const [, fsPath = '', ending = ''] = /^(.*?)(\/?(?:\$\d.*)?)$/.exec(alias.replacement) ?? []
    const replacement = this.table.disk.redirects.inBuild(fsPath).replace(/\$/g, '$$$$') + ending
    return request.replace(alias.find, replacement)
  }

  private resolvePlain(kind: LookupKind, folder: string, request: string): string | undefined {
    const find = (...paths: string[]): string | undefined =>
      paths.map(fsPath => this.findAt(kind, fsPath, request.endsWith('/'))).find(Boolean)
    const { root, publicDir } = this.facts
    if (isRelativeRequest(request)) return find(path.resolve(folder, request))
    if (request.startsWith('/')) {
      // A URL is looked for in the public folder first.
      const tops = kind === 'exact' ? [publicDir, root] : [root, publicDir]
      const served = tops.map(top => this.table.disk.redirects.inBuild(top))
      return find(...served.map(top => path.resolve(top, `.${request}`)), path.resolve(request))
    }
    if (path.isAbsolute(request)) return find(path.resolve(request))
    const mapped = targetsOf(this.pathMaps(folder), request).map(fsPath =>
      this.table.disk.redirects.inTools(fsPath),
    )
    return find(...mapped) ?? this.findInPackageOnce(kind, this.lookupStartOf(folder), request)
  }

  private findInPackageOnce(kind: LookupKind, folder: string, request: string): string | undefined {
    const key = `${kind}\0${folder}\0${request}`
    if (!this.inPackages.has(key))
      this.inPackages.set(key, this.findInPackage(kind, folder, request))
    return this.inPackages.get(key)
  }

  /**
   * No move changes what an installed package exports, so its package.json stands in for a file
   * that we cannot locate.
   */
  private findInPackage(kind: LookupKind, folder: string, request: string): string | undefined {
    const name = packageNameOf(request)
    const top = name === '' ? undefined : findPackage(folder, name)
    if (!top) return undefined
    const sibling = this.workspace?.packageAt(this.workspace.behindLinks(top))
    if (sibling) return this.findInSibling(kind, sibling.dir, `.${request.slice(name.length)}`)
    const subpath = `.${request.slice(name.length)}`
    const found = this.findAt(kind, path.join(top, subpath))
    if (kind !== 'module') return found
    return this.isImportable(top, subpath) ? (found ?? path.join(top, 'package.json')) : undefined
  }

  private isImportable(top: string, subpath: string): boolean {
    if (subpath === '.') return true
    const manifest = this.manifestOf(top)
    // Node loads some of the project's files too, under its own conditions.
    const conditions = [...(this.facts.conditions ?? []), 'node', 'require']
    const target = manifest.exports ? findTarget(manifest, subpath, conditions) : subpath
    if (!target) return false
    const fsPath = path.join(top, target)
    return this.findAt('module', fsPath) !== undefined || isFile(path.join(fsPath, 'package.json'))
  }

  private findInSibling(kind: LookupKind, dir: string, subpath: string): string | undefined {
    const manifest = this.manifestOf(dir)
    const conditions = [...(this.facts.conditions ?? []), ...(CONDITIONS[kind] ?? [])]
    const target = manifest.exports ? findTarget(manifest, subpath, conditions) : subpath
    const found = target && this.findAt(kind, path.join(dir, target))
    if (found || !target) return found
    // The sibling may not be built yet.
    const isBuilt = target === '.' || isInOutput(path.posix.normalize(target))
    return isBuilt && kind === 'module' ? path.join(dir, 'package.json') : undefined
  }

  private findAt(kind: LookupKind, fsPath: string, meansFolder = false): string | undefined {
    const { disk } = this.table
    const { extensions } = this.facts
    if (!this.isFolder(path.dirname(fsPath))) return undefined
    switch (kind) {
      case 'folder':
        return disk.isFolder(fsPath) ? fsPath : undefined
      case 'exact':
        return disk.isFile(fsPath) ? fsPath : undefined
      case 'source':
        return TYPED.map(extension => fsPath + extension).find(file => disk.isFile(file))
      case 'types':
        return findFile(fsPath, [...extensions, ...TYPED], disk)
      case 'module': {
        const index = meansFolder
          ? findFile(path.join(fsPath, 'index'), extensions, disk)
          : undefined
        return index ?? findAsVite(fsPath, extensions, disk)
      }
    }
  }
}
