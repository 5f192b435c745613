import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { warnOnce } from './log'
import {
  declaredPackages,
  findDeclaration,
  findProjectDir,
  hasBrokenManifest,
  readManifest,
  type Manifest,
} from './manifest'
import { memoize } from './memoize'
import { ancestorsOf, foldersAbove, isFile, relativePath, statOf } from './paths'
import { hasProjectFile, listsPackages, membersOf, PNPM_LIST } from './workspace-members'

/** `workspace:@acme/ui@*` and `npm:@acme/ui@1` name a package. `workspace:../ui` and `link:../ui` name its folder. */
const BY_OTHER_NAME = /^(?:workspace|npm):(@?[^@.][^@]*)@|^(?:workspace|link|file|portal):(\..*)/

/** Splits a path into an installed package's folder, which may be a link, and the rest. */
const IN_INSTALLED = /^(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/@]+)(.*)$/

export interface Package {
  dir: string
  /** Missing if no other package could import this one. */
  name?: string
  manifest: Manifest
}

/** The packages that one folder lists. That folder, the top, counts as a package too. */
export class Workspace {
  readonly packages: Package[]
  /** The folders whose package.json is not valid JSON. */
  readonly broken: string[] = []
  private readonly byDir = new Map<string, Package>()
  private readonly byName = new Map<string, Package>()
  private readonly abovePackages: Set<string>
  private readonly linkedAt = memoize((folder: string) =>
    statOf(folder) ? this.byDir.get(this.asFromTop(fs.realpathSync(folder))) : undefined,
  )

  constructor(
    readonly top: string,
    members: string[],
  ) {
    for (const dir of new Set([top, ...members])) {
      const manifest = readManifest(dir)
      const file = path.join(dir, 'package.json')
      if (Object.keys(manifest).length === 0 && hasBrokenManifest(dir)) {
        this.broken.push(dir)
        warnOnce(`${file} is not valid JSON, so the package's name and exports are unknown.`)
      }
      const name = dir !== top && typeof manifest.name === 'string' ? manifest.name : undefined
      const found = { dir, name, manifest }
      this.byDir.set(dir, found)
      if (name) this.byName.set(name, found)
    }
    this.packages = [...this.byDir.values()]
    for (const [name, used] of this.packages.flatMap(user => [...this.dependenciesOf(user)]))
      if (!this.byName.has(name)) this.byName.set(name, used)
    this.abovePackages = foldersAbove([...this.byDir.keys()])
  }

  packageAt(dir: string): Package | undefined {
    return this.byDir.get(dir)
  }

  holdsPackage(folder: string): boolean {
    return this.abovePackages.has(folder)
  }

  /** Finds a package by its own name, or by a name under which another package depends on it. */
  named(name: string): Package | undefined {
    return this.byName.get(name)
  }

  /** The innermost package that contains the path. Undefined for a path in node_modules. */
  ownerOf(fsPath: string): Package | undefined {
    for (let folder = fsPath; path.basename(folder) !== 'node_modules';) {
      const owner = this.byDir.get(folder)
      if (owner || folder === path.dirname(folder)) return owner
      folder = path.dirname(folder)
    }
    return undefined
  }

  ownersOf(paths: string[]): Package[] {
    return [...new Set(paths.flatMap(fsPath => this.ownerOf(fsPath) ?? []))]
  }

  /**
   * The real path of a workspace package's file that was found through a node_modules link. The
   * file need not exist.
   */
  behindLinks(fsPath: string): string {
    // Plug'n'Play gives a package one virtual path for each set of its peers.
    if (process.versions.pnp && fsPath.includes('__virtual__')) {
      const real = createRequire(path.join(this.top, 'package.json'))('pnpapi').resolveVirtual(
        fsPath,
      )
      return real && this.ownerOf(real) ? real : fsPath
    }
    const [, folder, rest] = IN_INSTALLED.exec(fsPath) ?? []
    const linked = folder && this.linkedAt(folder)
    return linked ? linked.dir + rest : fsPath
  }

  /** On Windows, a link may have the drive letter in another case than the shell does. */
  private asFromTop(real: string): string {
    return path.resolve(this.top, path.relative(fs.realpathSync(this.top), real))
  }

  /**
   * The range for a new dependency on a package: as other packages declare it, or else as the
   * package manager links it.
   */
  rangeFor(name: string): unknown {
    const declared = this.packages
      .map(({ manifest }) => findDeclaration(manifest, name)?.range)
      .find(Boolean)
    const hasProtocol = [PNPM_LIST, '.yarnrc.yml', '.pnp.cjs'].some(file =>
      isFile(path.join(this.top, file)),
    )
    return declared ?? (hasProtocol ? 'workspace:*' : '*')
  }

  /** The workspace packages that a package depends on, in any dependency field. */
  declaredBy(user: Package): Package[] {
    return [...this.dependenciesOf(user).values()]
  }

  /** The name by which one package imports another. */
  nameFor(user: Package, used: Package): string | undefined {
    return [...this.dependenciesOf(user)].find(([, one]) => one === used)?.[0] ?? used.name
  }

  private dependenciesOf({ dir, manifest }: Package): Map<string, Package> {
    const dependencies = new Map<string, Package>()
    for (const name of declaredPackages(manifest)) {
      const [, ownName = name, folder] =
        BY_OTHER_NAME.exec(String(findDeclaration(manifest, name)?.range)) ?? []
      const used = folder ? this.packageAt(path.resolve(dir, folder)) : this.named(ownName)
      if (used && (folder || used.name === ownName)) dependencies.set(name, used)
    }
    return dependencies
  }
}

/** The workspace that lists the project, or else the one that the project lists. */
export function findWorkspace(projectDir: string): Workspace | undefined {
  let own: Workspace | undefined
  const nearest = findProjectDir(projectDir)
  for (const top of ancestorsOf(projectDir).filter(one => one === nearest || listsPackages(one))) {
    const members = membersOf(top)
    if (members.includes(projectDir)) return new Workspace(top, members)
    if (top === projectDir && members.length > 0) own = new Workspace(top, members)
  }
  return own
}

/** Whether the folder is a package of its own: by its package.json, or as a project that shares one. */
export function isPackageDir(folder: string): boolean {
  if (isFile(path.join(folder, 'package.json'))) return true
  return hasProjectFile(folder) && findWorkspace(folder)?.packageAt(folder) !== undefined
}

/** The nearest package at or above the folder. */
export function findPackageDir(from: string): string {
  return ancestorsOf(path.resolve(from)).find(isPackageDir) ?? path.resolve(from)
}

/** A package's name for messages: its folder, relative to the top. */
export function nameOfPackage(dir: string, workspace: Workspace | undefined): string {
  return workspace && dir !== workspace.top ? relativePath(workspace.top, dir) : 'the top'
}
