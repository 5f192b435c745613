import path from 'node:path'
import { loadFastGlob } from '../../../base/globs'
import { isAtLeast } from '../../../base/manifest'
import { relativePath } from '../../../base/paths'
import { stringsIn, valueAt } from '../../../base/records'
import type { Build, Preprocessor, StyleRules } from '../../../project/build'
import { requestsOfPreludes } from '../../../syntax/find/preludes'
import { nameOfLoader, rulesOf, usesOf } from './rules'
import type { WebpackConfig } from './webpack-api'

/** Reads the loader options of each preprocessor, by the option names of all loader versions. */
export function styleRulesOf(projectDir: string, config: WebpackConfig): Build['styles'] {
  const chains = rulesOf(config).map(usesOf)
  const rulesFor = (language: Preprocessor): StyleRules => {
    const uses = chains
      .filter(chain => chain.some(({ loader }) => nameOfLoader(loader) === `${language}-loader`))
      .flat()
    const valuesOf = (loaderName: RegExp, ...keys: string[]): unknown[] =>
      uses
        .filter(({ loader }) => loaderName.test(nameOfLoader(loader)))
        .flatMap(({ options }) => [options, valueAt(options, [`${language}Options`])])
        .flatMap(options => keys.flatMap(key => valueAt(options, [key]) ?? []))
    const own = (...keys: string[]): unknown[] =>
      valuesOf(new RegExp(`^${language}-loader$`), ...keys)

    const fromShell =
      language === 'sass' ? (process.env.SASS_PATH?.split(path.delimiter) ?? []) : []
    const loadPaths = [
      '.',
      ...stringsIn(own('includePaths', 'loadPaths', 'paths', 'include')),
      ...fromShell,
    ]
    // For a function, its source text is the best that we can get.
    const texts = own('additionalData', 'prependData', 'appendData', 'data').map(String)
    const resources = new Set(stringsIn(valuesOf(/-resources-loader$/, 'patterns', 'resources')))
    const rebasesInStylus = isAtLeast(projectDir, 'stylus-loader', 4)
      ? !own('resolveURL').includes(false)
      : own('resolve url').includes(true)
    const rebasing = {
      less: true,
      stylus: rebasesInStylus,
      sass: uses.some(({ loader }) => nameOfLoader(loader) === 'resolve-url-loader'),
    }
    return {
      loadPaths: [...new Set(loadPaths.map(folder => path.resolve(projectDir, folder)))],
      preludes: [
        ...new Set([
          ...requestsOfPreludes(texts),
          ...stringsIn(own('import')),
          ...[...resources].flatMap(pattern => expand(projectDir, pattern)),
        ]),
      ],
      rebasesUrls: rebasing[language],
      hasOwnImporter:
        own('importer', 'importers', 'plugins', 'use').length > 0 ||
        own(`${language}Options`).some(options => typeof options === 'function'),
    }
  }
  return { sass: rulesFor('sass'), less: rulesFor('less'), stylus: rulesFor('stylus') }
}

function expand(projectDir: string, pattern: string): string[] {
  const fsPath = path.resolve(projectDir, pattern)
  if (!fsPath.includes('*')) return [fsPath]
  // The glob is relative to the project, whose own path may contain glob characters.
  const found = loadFastGlob().sync(relativePath(projectDir, fsPath), {
    cwd: projectDir,
    suppressErrors: true,
  })
  return found.map(file => path.resolve(projectDir, file))
}
