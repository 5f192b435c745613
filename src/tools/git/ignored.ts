import fs from 'node:fs'
import path from 'node:path'
import ignore from 'ignore'
import type { Ignore } from 'ignore'
import type { Disk } from '../../base/disk'
import { decode } from '../../base/encoding'
import { findRepository, runGit } from '../../base/git'
import { ancestorsOf, isBelow, isInside, relativePath } from '../../base/paths'

/** Git's rules for what it ignores. Git itself cannot be shown a planned disk, where a .gitignore may have moved. */
export class GitIgnores {
  private readonly lists = new Map<string, Ignore>()
  private readonly top: string

  constructor(
    private readonly projectDir: string,
    private readonly disk: Disk,
  ) {
    this.top = findRepository(projectDir) ?? projectDir
    // A project that the repository above it ignores is no part of that one.
    if (this.has(projectDir, true)) this.top = projectDir
  }

  has(place: string, isFolder = false): boolean {
    const below = ancestorsOf(place).filter(other => isBelow(this.top, other))
    // Nothing in an ignored folder can be taken back in.
    return below.some(other => this.matches(other, other !== place || isFolder))
  }

  /** The nearest list that speaks of the place decides. */
  private matches(place: string, isFolder: boolean): boolean {
    for (const folder of ancestorsOf(path.dirname(place)).filter(other =>
      isInside(this.top, other),
    )) {
      const { ignored, unignored } = this.listOf(folder).test(
        relativePath(folder, place) + (isFolder ? '/' : ''),
      )
      if (ignored || unignored) return ignored
    }
    return false
  }

  private listOf(folder: string): Ignore {
    let list = this.lists.get(folder)
    if (!list) {
      const own = this.disk.sourceOf(path.join(folder, '.gitignore'))
      const files = [...(folder === this.top ? this.privateLists() : []), ...(own ? [own] : [])]
      list = ignore({ ignorecase: false, allowRelativePaths: true }).add(
        files.map(readList).join('\n'),
      )
      this.lists.set(folder, list)
    }
    return list
  }

  private privateLists(): string[] {
    const ofUser = runGit(this.projectDir, ['config', '--path', 'core.excludesFile'])
      ?.toString()
      .trim()
    return [...(ofUser ? [ofUser] : []), path.join(this.top, '.git', 'info', 'exclude')]
  }
}

function readList(file: string): string {
  try {
    return decode(fs.readFileSync(file)).text
  } catch {
    return ''
  }
}
