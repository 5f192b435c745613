import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { buildTable } from '../../aliases/table'
import { isRelativeRequest } from '../../base/paths'
import type { RequestKind } from '../../syntax/find/request'
import type { Build, Preprocessor } from '../build'
import type { Finder, Locate } from './finder'
import { isInScript } from './spelling'

export const isPreprocessed = (kind: RequestKind): kind is Preprocessor =>
  kind === 'sass' || kind === 'less' || kind === 'stylus'

/** The bundler's real resolver in one mode, tried with the places and names that each loader would try. */
export function bundlerFinder(build: Build, isOwnMode: boolean): Finder {
  return {
    role: 'bundler',
    dialect: build.dialect,
    name: isOwnMode ? 'The build' : `The build in the mode ${build.mode}`,
    on: table =>
      locateWith(build, isOwnMode ? table : buildTable(build.table.settings, table.disk)),
  }
}

function locateWith(build: Build, table: AliasTable): Locate {
  const bundler = build.bundler.createResolver(table)
  const lookUp = async (
    kind: RequestKind,
    folder: string,
    request: string,
  ): Promise<string | undefined> => {
    if (isInScript(kind))
      return bundler.lookUp(kind === 'folder' ? 'folder' : 'module', folder, request)
    for (const candidate of fileNamesFor(kind, request)) {
      const file = await bundler.lookUp('exact', folder, candidate)
      if (file) return file
    }
    return undefined
  }

  return async (kind, importer, { resource, hasTilde }) => {
    const folder = path.dirname(importer)
    const isRelative = isRelativeRequest(resource)
    const prefersRelative =
      kind === 'url' || (!isInScript(kind) && kind !== 'attribute' && !hasTilde)
    if (prefersRelative && !resource.startsWith('/')) {
      const beside = await lookUp(kind, folder, isRelative ? resource : `./${resource}`)
      if (beside) return { file: beside, foundBy: isRelative ? undefined : 'beside' }
      for (const loadPath of isPreprocessed(kind) ? build.styles[kind].loadPaths : []) {
        const file = await lookUp(kind, table.disk.redirects.inBuild(loadPath), `./${resource}`)
        if (file) return { file, foundBy: 'load path' }
      }
    }
    // Vue takes the `~` off an attribute. In a style that is up to the bundler.
    const keepsTilde = !build.dialect.takesTilde && hasTilde && kind !== 'attribute'
    const file = await lookUp(kind, folder, keepsTilde ? resource.replace(/^~?/, '~') : resource)
    return file === undefined ? undefined : { file }
  }
}

function fileNamesFor(kind: RequestKind, request: string): string[] {
  const withExtensions = (bases: string[], extensions: string[]): string[] =>
    bases.flatMap(base => extensions.map(extension => base + extension))
  switch (kind) {
    case 'sass':
      return withExtensions(
        [request, request.replace(/[^/]*$/, '_$&'), `${request}/index`, `${request}/_index`],
        ['.scss', '.sass', '.css', ''],
      )
    case 'less':
      return withExtensions([request, `${request}/index`], ['.less', '', '.css'])
    case 'stylus':
      return withExtensions(
        [request, `${request}/index`, `${request}/${path.posix.basename(request)}`],
        ['.styl', '', '.css'],
      )
    case 'css':
      return withExtensions([request], ['', '.css'])
    default:
      return [request]
  }
}
