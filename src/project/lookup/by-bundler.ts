import path from 'node:path'
import type { AliasTable, ProjectAlias } from '../../aliases/alias'
import { restAfterKey } from '../../aliases/keys'
import { buildTable } from '../../aliases/table'
import { isBelow, isRelativeRequest, toPosix } from '../../base/paths'
import type { RequestKind } from '../../syntax/find/request'
import type { Build, Preprocessor } from '../build'
import type { ResolveFunction, Resolver } from './resolver'
import { isInScript } from './specifier'

export const isPreprocessed = (kind: RequestKind): kind is Preprocessor =>
  kind === 'sass' || kind === 'less' || kind === 'stylus'

/** An alias that code in the config resolves per importer, inferred from the bundler's answers. */
export interface LearnedAlias {
  key: string
  target: string
  /** The alias holds for the importers in this folder. */
  scope: string
}

/**
 * The bundler's real resolver in one mode, tried with the folders and file names that each loader
 * would try.
 */
export function bundlerResolver(
  build: Build,
  isOwnMode: boolean,
  learned: LearnedAlias[],
): Resolver {
  return {
    role: 'bundler',
    dialect: build.dialect,
    name: isOwnMode ? 'The build' : `The build in the mode ${build.mode}`,
    forTable: table =>
      locateWith(build, isOwnMode ? table : buildTable(build.table.settings, table.disk), learned),
  }
}

function locateWith(build: Build, table: AliasTable, learned: LearnedAlias[]): ResolveFunction {
  const scopedAliasesOf = build.bundler.scopedAliasesOn?.(table.disk.plan.redirects ?? [])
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
    // Vue strips the `~` from an attribute. In a style, that is up to the bundler.
    const keepsTilde = !build.dialect.takesTilde && hasTilde && kind !== 'attribute'
    const request = keepsTilde ? resource.replace(/^~?/, '~') : resource
    const byLearned = withAlias(
      learned.filter(({ scope }) => isBelow(scope, importer)),
      request,
    )
    // A custom resolver usually falls back to the other aliases if its own folder lacks the file.
    const file =
      (byLearned && (await lookUp(kind, folder, byLearned))) ??
      (await lookUp(kind, folder, withAlias(scopedAliasesOf?.(importer) ?? [], request) ?? request))
    return file === undefined ? undefined : { file }
  }
}

function withAlias(aliases: ProjectAlias[], request: string): string | undefined {
  const alias = aliases.find(({ key }) => restAfterKey(key, request) !== undefined)
  return alias?.target && toPosix(alias.target) + restAfterKey(alias.key, request)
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
