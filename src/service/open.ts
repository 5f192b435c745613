import { LiveResolver } from '../aliases/resolve'
import { buildTable } from '../aliases/table'
import { checkOptions, overrideOptions } from '../options/read'
import type { Options } from '../options/types'
import { loadSettings } from './load'

/** For Jest, Vite and scripts. `inline` options win over the project's. */
export function openProject(projectDir: string, mode?: string, inline: Options = {}): LiveResolver {
  const overrides = checkOptions(inline, 'options')
  const settings = loadSettings(projectDir, mode)
  return new LiveResolver(
    buildTable({ ...settings, options: overrideOptions(settings.options, overrides) }),
  )
}
