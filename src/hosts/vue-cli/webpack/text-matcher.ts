import { isRecord, valueAt } from '../../../base/records'
import type { WebpackConfig } from './webpack-api'

/** What `externals` and the replacing and ignoring plugins match. A function cannot be asked safely. */
export function textMatchersOf({ externals, plugins = [] }: WebpackConfig): (string | RegExp)[] {
  const ofPlugins = plugins.flatMap(plugin => [
    valueAt(plugin, ['resourceRegExp']),
    valueAt(plugin, ['options', 'resourceRegExp']),
  ])
  return [externals, ofPlugins].flat(Infinity).flatMap<string | RegExp>(matcher => {
    if (typeof matcher === 'string' || matcher instanceof RegExp) return matcher
    return isRecord(matcher) ? Object.keys(matcher) : []
  })
}
