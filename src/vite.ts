import { findPackageDir } from './base/workspace'
import type { VitePlugin } from './hosts/vite/plugin/hooks'
import { createVitePlugin } from './hosts/vite/plugin/plugin'
import { openAliases } from './hosts/vue-cli/open'
import type { Options } from './options/options'

/**
 * The project's aliases for Vite and Vitest. Options given here win over a Vue CLI config, which is
 * not needed.
 */
export default function autoAlias(options: Options = {}): VitePlugin {
  return createVitePlugin((root, mode, ownAliases) => {
    return openAliases(findPackageDir(root), mode, options, { root, ownAliases })
  })
}
