import path from 'node:path'
import type { ProjectAlias, Settings } from '../../aliases/alias'
import { LiveTable } from '../../aliases/live-table'
import { buildTable } from '../../aliases/table'
import { warnOnce } from '../../base/log'
import { isFolder, relativePath } from '../../base/paths'
import type { Options } from '../../options/options'
import { checkOptions, overrideOptions } from '../../options/read'
import { describeLeftoverOptions } from './leftover-options'
import { loadSettings, usesVueCli } from './load'

/** What Vite's config says. It is used only if the project has no Vue CLI. */
export interface FromVite {
  root: string
  ownAliases: ProjectAlias[]
}

/** Opens the alias table for Vite and for scripts. `inline` options win over the project's. */
export function openAliases(
  projectDir: string,
  mode?: string,
  inline: Options = {},
  vite?: FromVite,
): LiveTable {
  const overrides = checkOptions(inline, 'options')
  let settings = loadSettings(projectDir, mode)
  if (!usesVueCli(projectDir)) {
    const hasOptions = Object.keys(overrides).length > 0
    const leftoverOptionsWarning = hasOptions ? undefined : describeLeftoverOptions(projectDir)
    if (leftoverOptionsWarning) warnOnce(leftoverOptionsWarning)
    settings = { ...(vite ? withVite(settings, vite) : settings), leftoverOptionsWarning }
  }
  return new LiveTable(
    buildTable({ ...settings, options: overrideOptions(settings.options, overrides) }),
  )
}

/** Vite's `root` may be a subfolder, with the app's `src` in it. */
function withVite(settings: Settings, { root, ownAliases }: FromVite): Settings {
  const { projectDir, options } = settings
  const source = path.join(root, 'src')
  const isElsewhere = !isFolder(path.join(projectDir, 'src')) && isFolder(source)
  return {
    ...settings,
    hasOwnProgram: true,
    projectAliases: ownAliases,
    options: isElsewhere ? { ...options, root: relativePath(projectDir, source) } : options,
  }
}
