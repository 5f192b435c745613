import { isDeepStrictEqual } from 'node:util'
import { valueAt } from '../../base/records'
import type { FileChange } from '../../base/text-file'
import type { ResolvedOptions } from '../../options/options'
import { OPTIONS_PATH } from '../../options/read'
import { planSettings, type ConfigSetting } from '../../syntax/config-file'
import { findVueConfig } from './vue-config'

/** Plans to write only the options that differ from those in force. */
export function planOptions(
  projectDir: string,
  current: ResolvedOptions,
  wanted: ConfigSetting[],
): FileChange[] {
  const changed = wanted.filter(
    ([keys, value]) => !isDeepStrictEqual(valueAt(current, keys), value),
  )
  return planSettings(
    findVueConfig(projectDir),
    changed.map(([keys, value]) => [[...OPTIONS_PATH, ...keys], value]),
  )
}
