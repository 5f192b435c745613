import fs from 'node:fs'
import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { AutoAliasError, codeOf } from '../../base/errors'
import { LIMITS } from '../../base/limits'
import { memoize, once } from '../../base/memoize'
import {
  compareText,
  foldersAbove,
  isBelow,
  isInside,
  relativePath,
  toPosix,
  withoutExtension,
} from '../../base/paths'
import { addTo } from '../../base/records'
import { countLeading } from '../../base/sorted'
import type { Workspace } from '../../base/workspace'
import { hasOutputName, isToolStore } from '../../syntax/file-kinds'
import type { ToolData } from '../tool-data'
import { lookupSignatureOf } from './lookup-signature'

export interface ProjectFilesOptions {
  /** The folder that the build writes to. */
  outputDir?: string
  tools?: ToolData[]
  /** Lists the files of a folder that version control knows. */
  listVersioned?(folder: string, withUntracked: boolean): string[]
  leavesOut?(file: string): boolean
  workspace?: Workspace
}

/**
 * The files of a project, listed once. Links are not followed: they may loop or lead to other
 * projects.
 */
export class ProjectFiles {
  /** Sorted, so that the files of a folder are adjacent. */
  readonly all: string[] = []
  readonly links: string[] = []
  readonly folders: string[] = []
  /** Folders of packages, output and caches, which are not listed. */
  readonly skipped: string[] = []
  /** Folders that we have no permission to list. */
  readonly unreadable: string[] = []
  /** The file lists of the other workspace packages that are read along with this one. */
  neighbours: ProjectFiles[] = []
  /** The folder of the app's sources: the `root` option, unless `detectRoot` has found another. */
  root: string
  /**
   * Set if the root is the project folder: the names of the top folders and files that belong to
   * the app.
   */
  private appParts: Set<string> | undefined
  private readonly byLowerCase = new Map<string, string>()
  private readonly listed: Set<string>
  private readonly realTops: [real: string, given: string][]
  private readonly pathsByLowerCase = once(() => {
    const pathsByLowerCase = new Map<string, string[]>()
    const stems = this.all.map(withoutExtension)
    // Sass finds _vars.scss by `vars`.
    const partials = stems.map(stem => stem.replace(/(?<=[\\/])_(?=[^\\/]*$)/, ''))
    for (const fsPath of new Set([...this.all, ...this.folders, ...stems, ...partials]))
      addTo(pathsByLowerCase, fsPath.toLowerCase(), fsPath)
    return pathsByLowerCase
  })
  /** Whether the folder is the root of this package or of a neighbour, or holds one. */
  readonly holdsRoot: (folder: string) => boolean = memoize(folder => {
    const start = path.join(folder, path.sep)
    return [this, ...this.neighbours].some(({ root }) => root === folder || root.startsWith(start))
  })
  /** A hash that stays the same while every path in this package resolves as before. */
  readonly ownSignature: () => string = once(() => lookupSignatureOf(this.table.settings, this))
  private byStem: Map<string, string[]> | undefined

  readonly tools: ToolData[]
  readonly workspace: Workspace | undefined

  constructor(
    readonly table: AliasTable,
    private readonly options: ProjectFilesOptions = {},
  ) {
    const { tools = [], workspace } = options
    this.tools = tools
    this.workspace = workspace
    const { rootDir, disk, settings } = table
    this.root = rootDir
    const tops = [rootDir, settings.projectDir, ...(workspace ? [workspace.top] : [])]
    this.realTops = tops.map(top => [disk.realPathOf(top), top])
    this.list(rootDir, true)
    if (!isInside(rootDir, settings.projectDir)) this.list(settings.projectDir, false)
    this.all.sort(compareText)
    this.listed = new Set(this.all)
    for (const file of this.all) this.byLowerCase.set(file.toLowerCase(), file)
  }

  has(file: string): boolean {
    return this.listed.has(file)
  }

  /** The files of this package and of its neighbours. */
  known(): string[] {
    return [this, ...this.neighbours].flatMap(({ all }) => all)
  }

  /** As `ownSignature`, with the neighbours too. */
  signature(): string {
    return [this, ...this.neighbours].map(files => files.ownSignature()).join()
  }

  isUnderRoot(file: string): boolean {
    if (!isBelow(this.root, file)) return false
    return this.appParts?.has(this.topPartOf(file)) ?? true
  }

  underRoot(): string[] {
    return this.ownUnder(this.root).filter(file => this.isUnderRoot(file))
  }

  /**
   * Sets the root. The project folder also holds servers, data and scripts, so there only the top
   * folders with a `live` file count.
   */
  setRoot(root: string, live: string[]): void {
    this.root = root
    if (root !== this.table.settings.projectDir) return
    this.appParts = new Set(live.filter(file => this.has(file)).map(file => this.topPartOf(file)))
  }

  private topPartOf(file: string): string {
    return file.slice(this.root.length + 1).split(path.sep, 1)[0] as string
  }

  /** Whether the file belongs to this project, so that we may edit it. */
  isOwn(file: string): boolean {
    if (this.has(file)) return true
    const { projectDir } = this.table.settings
    if (this.workspace) return this.workspace.ownerOf(file)?.dir === projectDir
    return (
      isInside(projectDir, file) &&
      !relativePath(projectDir, file).split('/').includes('node_modules')
    )
  }

  isOfOtherPackage(file: string): boolean {
    return this.workspace !== undefined && !this.isOwn(file)
  }

  isDependency(file: string): boolean {
    return !this.has(file) && file.split(path.sep).includes('node_modules')
  }

  /** The one path that we know a file by, whichever link or letter case a tool found it through. */
  canonical(given: string): string {
    if (this.has(given)) return given
    const found = this.workspace?.behindLinks(given) ?? given
    const top = this.realTops.find(([real]) => isInside(real, found))
    const file = top ? path.join(top[1], path.relative(top[0], found)) : found
    const twin = this.byLowerCase.get(file.toLowerCase())
    return this.has(file) || !twin || !this.table.disk.isFile(file) ? file : twin
  }

  /** The files below a folder. Any folder but the root may also hold a neighbour's files. */
  under(folder: string): string[] {
    const own = this.ownUnder(folder)
    if (this.neighbours.length === 0 || folder === this.root) return own
    const holders = this.workspace?.holdsPackage(folder)
      ? this.neighbours
      : this.neighbourWith(folder)
    return holders.length > 0 ? own.concat(...holders.map(other => other.ownUnder(folder))) : own
  }

  private neighbourWith(fsPath: string): ProjectFiles[] {
    const owner = this.neighbours.length > 0 && this.workspace?.ownerOf(fsPath)?.dir
    if (!owner || owner === this.table.settings.projectDir) return []
    return this.neighbours.filter(({ table }) => table.settings.projectDir === owner)
  }

  private ownUnder(folder: string): string[] {
    const start = folder + path.sep
    const low = countLeading(this.all, file => file < start)
    let end = low
    while (this.all[end]?.startsWith(start)) end++
    return this.all.slice(low, end)
  }

  /** The files that a tool could resolve this path to: with any extension, or as a Sass partial. */
  named(fsPath: string): string[] {
    if (this.has(fsPath)) return [fsPath]
    const [neighbour] = this.neighbourWith(fsPath)
    if (neighbour) return neighbour.named(fsPath)
    if (!this.byStem) {
      this.byStem = new Map()
      for (const file of this.all) {
        const { dir, name } = path.parse(file)
        for (const stem of new Set([name, name.replace(/^_/, '')]))
          addTo(this.byStem, dir + path.sep + stem, file)
      }
    }
    return this.byStem.get(fsPath) ?? []
  }

  /**
   * The one existing path that differs from this one only in letter case, with or without its
   * extension.
   */
  inOtherCase(fsPath: string): string | undefined {
    const [twin, rival] = this.pathsByLowerCase().get(fsPath.toLowerCase()) ?? []
    return twin === fsPath || rival ? undefined : twin
  }

  /** If `only` is given, just the files and folders in it are listed. */
  private list(folder: string, isUnderRoot: boolean, only?: Set<string>): void {
    const entries = this.table.disk.entriesOf(folder)
    if (entries.length === 0 && isUnreadable(this.table.disk.contentOf(folder)))
      this.unreadable.push(folder)
    this.folders.push(folder)
    for (const entry of entries) {
      const fsPath = folder + path.sep + entry.name
      if (this.options.leavesOut?.(fsPath) || this.workspace?.packageAt(fsPath)) continue
      if (only && !only.has(this.table.disk.contentOf(fsPath))) continue
      if (entry.isSymbolicLink()) this.links.push(fsPath)
      else if (entry.isFile()) this.all.push(fsPath)
      else if (!entry.isDirectory()) continue
      else if (this.skips(fsPath, entry.name, isUnderRoot)) this.skipped.push(fsPath)
      else if (!only && !this.holdsSources(fsPath, isUnderRoot) && hasOutputName(entry.name))
        this.listVersionedOnly(fsPath, isUnderRoot)
      else this.list(fsPath, isUnderRoot, only)
    }
    if (this.all.length > LIMITS.scannedEntries) {
      throw new AutoAliasError(
        `The project contains more than ${LIMITS.scannedEntries} files, which is the most that is read. ` +
          `The limit was passed in ${folder}: move the files that are not sources out of the project.`,
      )
    }
  }

  /**
   * Lists a folder whose name, such as `coverage`, suggests output. Version control says which of
   * its files are sources.
   */
  private listVersionedOnly(folder: string, isUnderRoot: boolean): void {
    const { projectDir } = this.table.settings
    // Tools write `dist` and `coverage` by default, even where nothing ignores them.
    const withUntracked = !['dist', 'coverage'].includes(relativePath(projectDir, folder))
    const kept = this.options.listVersioned?.(folder, withUntracked) ?? []
    if (kept.length === 0) this.skipped.push(folder)
    else this.list(folder, isUnderRoot, new Set([...kept, ...foldersAbove(kept)]))
  }

  /** If the root is the project folder, its top folders need not be sources. */
  private holdsSources(folder: string, isUnderRoot: boolean): boolean {
    return isUnderRoot && path.dirname(folder) !== this.table.settings.projectDir
  }

  private skips(folder: string, name: string, isUnderRoot: boolean): boolean {
    if (name === 'node_modules' || name === '.git' || folder === this.options.outputDir) return true
    if (this.holdsSources(folder, isUnderRoot)) return false
    const isOutput = this.tools.some(
      ({ output }) => output && toPosix(folder).endsWith(`/${output}`),
    )
    if (isOutput || this.realTops[0]?.includes(folder)) return true
    return isToolStore(name) || this.isOtherCheckout(folder)
  }

  /** Tools keep work trees of the same project in dot folders. */
  private isOtherCheckout(folder: string): boolean {
    const isHidden = /(^|\/)\./.test(relativePath(this.table.settings.projectDir, folder))
    return isHidden && this.table.disk.kindOf(path.join(folder, '.git')) !== undefined
  }
}

function isUnreadable(folder: string): boolean {
  try {
    fs.readdirSync(folder)
    return false
  } catch (error) {
    return /^(EACCES|EPERM)$/.test(codeOf(error))
  }
}
