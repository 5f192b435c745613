import { isDeepStrictEqual } from 'node:util'
import { valueAt } from '../base/records'
import { planSettings } from '../edit/config-file'
import type { Setting } from '../edit/config-file'
import type { FileChange } from '../edit/text-file'
import { OPTIONS_PATH } from '../options/read'
import type { ResolvedOptions } from '../options/types'
import { findVueConfig } from './vue-config'

/** Writes the options that differ from those in force, and no other. */
export function planOptions(
  projectDir: string,
  current: ResolvedOptions,
  wanted: Setting[],
): FileChange[] {
  const changed = wanted.filter(
    ([keys, value]) => !isDeepStrictEqual(valueAt(current, keys), value),
  )
  return planSettings(
    findVueConfig(projectDir),
    changed.map(([keys, value]) => [[...OPTIONS_PATH, ...keys], value]),
  )
}
