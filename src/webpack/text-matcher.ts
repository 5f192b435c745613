import { valueAt } from '../base/records'
import type { WebpackConfig } from './types'

/** A function cannot be asked safely. */
export function createTextMatcher({
  externals,
  plugins = [],
}: WebpackConfig): (request: string) => boolean {
  const ofPlugins = plugins.flatMap(plugin => [
    valueAt(plugin, ['resourceRegExp']),
    valueAt(plugin, ['options', 'resourceRegExp']),
  ])
  const matchers = [externals, ofPlugins].flat(Infinity)
  return request =>
    matchers.some(matcher => {
      if (matcher instanceof RegExp) return request.search(matcher) !== -1
      return matcher === request || valueAt(matcher, [request]) !== undefined
    })
}
