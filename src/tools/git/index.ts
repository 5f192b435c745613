import path from 'node:path'
import type { Disk } from '../../base/disk'
import { runGit } from '../../base/git'
import { ancestorsOf, isBelow } from '../../base/paths'
import { pathReader, type FileAtPath } from '../../project/reader'
import type { Tool } from '../../project/tool'
import { findIgnoredOn } from './ignored'
import { versionControl } from './status'

/** Git decides by a file's path whether it is ignored, and which repository it belongs to. */
export const git: Tool = {
  filterLists: /^\.?git(attributes|modules)/i,
  versionControl,
  readers({ graph }) {
    const { projectDir } = graph
    let tracked: Set<string> | undefined

    // Git is asked once for each disk, about all the paths that move.
    const ignoredOn = new Map<Disk, Set<string>>()
    const asIgnored = ({ file, fsPath, disk, all }: FileAtPath): string | undefined => {
      const ignored = ignoredOn.get(disk) ?? findIgnoredOn(projectDir, disk, all)
      ignoredOn.set(disk, ignored)
      if (!ignored.has(fsPath)) return undefined
      // Git keeps tracking a file despite its ignore rules, but only at the path where it is now.
      tracked ??= new Set(runGit(projectDir, ['ls-files', '-z'])?.toString().split('\0'))
      return fsPath === file && tracked.has(graph.pathOf(file)) ? undefined : 'ignored by git'
    }

    const inRepository = ({ fsPath, disk, originOf }: FileAtPath): string | undefined => {
      const folders = ancestorsOf(fsPath).filter(folder => isBelow(projectDir, folder))
      for (const folder of folders) {
        const kind = disk.kindOf(path.join(folder, '.git'))
        // A submodule's .git is a file, which finds the repository by a relative path.
        if (kind === 'file') return `part of the git submodule at ${graph.nameOf(folder)}`
        if (kind === 'folder') return `part of the git repository ${graph.nameOf(originOf(folder))}`
      }
      return undefined
    }
    return [asIgnored, inRepository].map(classify => pathReader('git', classify))
  },
}
