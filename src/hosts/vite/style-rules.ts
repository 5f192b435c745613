import path from 'node:path'
import { isAtLeast } from '../../base/manifest'
import { stringsIn, valueAt } from '../../base/records'
import type { Build, StyleRules } from '../../project/build'
import { requestsOfPreludes } from '../../syntax/find/preludes'
import type { ViteFacts } from './protocol'

/** What `css.preprocessorOptions` tells each preprocessor. */
export function styleRulesOf(projectDir: string, { preprocessors }: ViteFacts): Build['styles'] {
  const rulesFor = (...extensions: string[]): StyleRules => {
    const own = (...keys: string[]): unknown[] =>
      extensions.flatMap(name => keys.flatMap(key => valueAt(preprocessors, [name, key]) ?? []))
    // Only Sass's legacy API looks in the working directory, and Vite 6 no longer uses it by
    // default.
    const usesNewSass =
      extensions.includes('scss') &&
      isAtLeast(projectDir, 'vite', 6) &&
      !own('api').includes('legacy')
    const given = stringsIn(own('loadPaths', 'includePaths', 'paths'))
    // Vite's own default lets `../node_modules/x` be found from any folder.
    const loadPaths = usesNewSass ? given : [...(given.length > 0 ? given : ['node_modules']), '.']
    // Less accepts code as the value of a variable.
    const texts = stringsIn(own('additionalData', 'modifyVars'))
    return {
      loadPaths: [...new Set(loadPaths.map(folder => path.resolve(projectDir, folder)))],
      preludes: [...new Set([...requestsOfPreludes(texts), ...stringsIn(own('imports'))])],
      rebasesUrls: 'either',
      hasOwnImporter: own('importer', 'importers', 'plugins', 'use').length > 0,
    }
  }
  return {
    sass: rulesFor('scss', 'sass'),
    less: rulesFor('less'),
    stylus: rulesFor('styl', 'stylus'),
  }
}
