import { LiveTable } from '../aliases/live-table'
import { buildTable } from '../aliases/table'
import { checkOptions, overrideOptions } from '../options/read'
import type { Options } from '../options/types'
import { loadSettings } from './load'

/** For Vite and scripts. `inline` options win over the project's. */
export function openProject(projectDir: string, mode?: string, inline: Options = {}): LiveTable {
  const overrides = checkOptions(inline, 'options')
  const settings = loadSettings(projectDir, mode)
  return new LiveTable(
    buildTable({ ...settings, options: overrideOptions(settings.options, overrides) }),
  )
}
