import { isAtLeast } from '../../base/manifest'
import { isRecord } from '../../base/records'
import { VUE_3_ASSETS } from './in-template'
import type { AssetAttributes } from './in-template'

const VUE_2_ASSETS: AssetAttributes = new Map([...VUE_3_ASSETS, ['audio', ['src']]])

/** Which attributes are requests in this project: Vue's own, or those of `transformAssetUrls`. */
export function assetAttributesOf(
  projectDir: string,
  option?: Record<string, unknown>,
): AssetAttributes {
  const isVue2 = isAtLeast(projectDir, 'vue', 3) === false
  const defaults = isVue2 ? VUE_2_ASSETS : VUE_3_ASSETS
  if (!option) return defaults
  // Vue 3 takes the tags either as the whole option or under `tags`.
  const isPlainList = isVue2 || Object.values(option).some(Array.isArray)
  const tags = isPlainList ? option : option.tags
  if (!isRecord(tags)) return defaults
  const own = Object.entries(tags).map(([tag, names]) => [tag, [names].flat().map(String)] as const)
  // Vue 2 adds them to its own, and Vue 3 replaces its own.
  return new Map([...(isVue2 ? defaults : []), ...own])
}
