import { LiveTable } from '../aliases/live-table'
import { buildTable } from '../aliases/table'
import type { ProjectAlias } from '../aliases/types'
import { warnOnce } from '../base/log'
import { checkOptions, overrideOptions } from '../options/read'
import type { Options } from '../options/types'
import { describeLeftOptions } from './left-options'
import { loadSettings, usesVueCli } from './load'

/** For Vite and scripts. `inline` options win over the project's. `ownAliases` count where there is no Vue CLI. */
export function openProject(
  projectDir: string,
  mode?: string,
  inline: Options = {},
  ownAliases: ProjectAlias[] = [],
): LiveTable {
  const overrides = checkOptions(inline, 'options')
  const loaded = loadSettings(projectDir, mode)
  const settings = usesVueCli(projectDir) ? loaded : { ...loaded, projectAliases: ownAliases }
  const hasNoOptions = !usesVueCli(projectDir) && Object.keys(inline).length === 0
  const doubt = hasNoOptions ? describeLeftOptions(projectDir) : undefined
  if (doubt) warnOnce(doubt)
  return new LiveTable(
    buildTable({ ...settings, doubt, options: overrideOptions(settings.options, overrides) }),
  )
}
