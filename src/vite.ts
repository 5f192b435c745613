import path from 'node:path'
import { useOwnProgramInMessages } from './base/command-names'
import { findProjectDir } from './base/manifest'
import { isFolder, relativePath } from './base/paths'
import type { Options } from './options/types'
import { usesVueCli } from './service/load'
import { openProject } from './service/open'
import { createVitePlugin } from './tools/vite/plugin'
import type { VitePlugin } from './tools/vite/types'

/**
 * The project's aliases for Vite and Vitest. Options given here win over a Vue CLI config, which is
 * not needed.
 */
export default function autoAlias(options: Options = {}): VitePlugin {
  return createVitePlugin((root, mode, ownAliases) => {
    const projectDir = findProjectDir(root)
    if (!usesVueCli(projectDir)) useOwnProgramInMessages()
    // Vite's `root` may be a subfolder, with the app's `src` in it.
    const source = path.join(root, 'src')
    const isElsewhere = !isFolder(path.join(projectDir, 'src')) && isFolder(source)
    const found = isElsewhere ? { root: relativePath(projectDir, source) } : {}
    return openProject(projectDir, mode, { ...found, ...options }, ownAliases)
  })
}
