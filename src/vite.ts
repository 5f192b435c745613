import { useOwnProgramInMessages } from './base/command-names'
import { findProjectDir } from './base/manifest'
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
    return openProject(projectDir, mode, options, { root, ownAliases })
  })
}
