import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { causeIn, messageOf } from './errors'
import { warnOnce } from './log'
import { loadFastGlob } from './globs'
import { declaredPackages, findDeclaration, hasBrokenManifest, readManifest } from './manifest'
import type { Manifest } from './manifest'
import {
  ancestorsOf,
  compareText,
  foldersAbove,
  isFile,
  relativePath,
  statOf,
  toPosix,
} from './paths'
import { stringsIn, valueAt } from './records'
import { remember } from './remember'

const PNPM_LIST = 'pnpm-workspace.yaml'

/** A folder of node_modules that may be a link, and the path in it. */
const IN_INSTALLED = /^(.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/@]+)(.*)$/

export interface Package {
  dir: string
  /** Missing where no other package could import it. */
  name?: string
  manifest: Manifest
}

/** The packages that one folder lists. That folder, the top, counts as one more. */
export class Workspace {
  readonly packages: Package[]
  private readonly byDir = new Map<string, Package>()
  private readonly byName = new Map<string, Package>()
  private readonly abovePackages: Set<string>
  private readonly linkedAt = remember((folder: string) =>
    statOf(folder) ? this.byDir.get(this.asFromTop(fs.realpathSync(folder))) : undefined,
  )

  constructor(
    readonly top: string,
    members: string[],
  ) {
    for (const dir of new Set([top, ...members])) {
      const manifest = readManifest(dir)
      const file = path.join(dir, 'package.json')
      if (Object.keys(manifest).length === 0 && hasBrokenManifest(dir))
        warnOnce(`${file} is no JSON, so the package's name and exports are unknown.`)
      const name = dir !== top && typeof manifest.name === 'string' ? manifest.name : undefined
      const found = { dir, name, manifest }
      this.byDir.set(dir, found)
      if (name) this.byName.set(name, found)
    }
    this.packages = [...this.byDir.values()]
    this.abovePackages = foldersAbove([...this.byDir.keys()])
  }

  packageAt(dir: string): Package | undefined {
    return this.byDir.get(dir)
  }

  holdsPackage(folder: string): boolean {
    return this.abovePackages.has(folder)
  }

  named(name: string): Package | undefined {
    return this.byName.get(name)
  }

  /** The innermost package that holds the place. None holds what is installed. */
  ownerOf(place: string): Package | undefined {
    for (let folder = place; path.basename(folder) !== 'node_modules';) {
      const owner = this.byDir.get(folder)
      if (owner || folder === path.dirname(folder)) return owner
      folder = path.dirname(folder)
    }
    return undefined
  }

  ownersOf(places: string[]): Package[] {
    return [...new Set(places.flatMap(place => this.ownerOf(place) ?? []))]
  }

  /** The own place of a package's file, which others find through a link. It need not exist. */
  behindLinks(place: string): string {
    // Plug'n'Play gives a package one virtual path for each set of its peers.
    if (process.versions.pnp && place.includes('__virtual__')) {
      const real = createRequire(path.join(this.top, 'package.json'))('pnpapi').resolveVirtual(
        place,
      )
      return real && this.ownerOf(real) ? real : place
    }
    const [, folder, rest] = IN_INSTALLED.exec(place) ?? []
    const linked = folder && this.linkedAt(folder)
    return linked ? linked.dir + rest : place
  }

  /** On Windows, a link may spell the drive in another case than the shell does. */
  private asFromTop(real: string): string {
    return path.resolve(this.top, path.relative(fs.realpathSync(this.top), real))
  }

  /** For a new dependency on a package: as others declare it, or else as the package manager links it. */
  rangeFor(name: string): unknown {
    const declared = this.packages
      .map(({ manifest }) => findDeclaration(manifest, name)?.range)
      .find(Boolean)
    const hasProtocol = [PNPM_LIST, '.yarnrc.yml', '.pnp.cjs'].some(file =>
      isFile(path.join(this.top, file)),
    )
    return declared ?? (hasProtocol ? 'workspace:*' : '*')
  }

  /** Those of its dependencies, of any kind, that are in the workspace. */
  declaredBy({ manifest }: Package): Package[] {
    return declaredPackages(manifest).flatMap(name => this.named(name) ?? [])
  }
}

/** The workspace that lists the project, or else the one that the project lists. */
export function findWorkspace(projectDir: string): Workspace | undefined {
  let own: Workspace | undefined
  for (const top of ancestorsOf(projectDir).filter(listsPackages)) {
    const members = membersOf(top).filter(member => member !== top)
    if (members.includes(projectDir)) return new Workspace(top, members)
    if (top === projectDir && members.length > 0) own = new Workspace(top, members)
  }
  return own
}

/** For messages: its folder, from the top. */
export function nameOfPackage(dir: string, workspace: Workspace | undefined): string {
  return workspace && dir !== workspace.top ? relativePath(workspace.top, dir) : 'the top'
}

export function listsPackages(folder: string): boolean {
  return isFile(path.join(folder, PNPM_LIST)) || readManifest(folder).workspaces !== undefined
}

/** The libraries are loaded here, so that an app outside any workspace does not pay for them. */
function membersOf(top: string): string[] {
  const glob = loadFastGlob()
  const patterns = patternsOf(top).map(pattern => toPosix(pattern, '\\').replace(/\/+$/, ''))
  const excluded = patterns.flatMap(pattern => /^!(?:\.\/)?(.*)/.exec(pattern)?.[1] ?? [])
  const manifests = glob.sync(
    patterns.filter(pattern => !pattern.startsWith('!')).map(pattern => `${pattern}/package.json`),
    {
      cwd: top,
      ignore: ['**/node_modules', '**/dist', ...excluded.map(one => `${one}/package.json`)],
      followSymbolicLinks: false,
      suppressErrors: true,
    },
  )
  return manifests.map(file => path.resolve(top, file, '..')).sort(compareText)
}

function patternsOf(top: string): string[] {
  const { workspaces } = readManifest(top)
  const ofManifest = Array.isArray(workspaces) ? workspaces : valueAt(workspaces, ['packages'])
  return stringsIn(patternsOfPnpm(path.join(top, PNPM_LIST)) ?? ofManifest)
}

function patternsOfPnpm(file: string): unknown {
  if (!isFile(file)) return undefined
  const yaml: typeof import('js-yaml') = require('js-yaml')
  try {
    return valueAt(yaml.load(fs.readFileSync(file, 'utf8')), ['packages'])
  } catch (error) {
    warnOnce(`${file} cannot be read, so no workspace is known: ${causeIn(messageOf(error))}.`)
    return undefined
  }
}
