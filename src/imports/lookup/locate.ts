import path from 'node:path'
import type { AliasTable } from '../../aliases/types'
import { isRelativeRequest } from '../../base/paths'
import type { Build } from '../../host/types'
import type { RequestKind } from '../find/types'
import { isInScript } from './spelling'
import type { Spelling } from './spelling'

export interface Resolution {
  file: string
  /** A bare request such as `url(img/a.png)` that was found beside the importer. */
  isImplicitlyRelative: boolean
}

export interface RequestLocator {
  /** Whether the bundler treats the kind as a request at all. */
  handles(kind: RequestKind): boolean
  locate(
    kind: RequestKind,
    importer: string,
    spelling: Pick<Spelling, 'resource' | 'hasTilde'>,
  ): Promise<Resolution | undefined>
}

/**
 * Looks a request up with the project's real resolver, trying the file names that its loader would.
 */
export function createRequestLocator(table: AliasTable, build: Build): RequestLocator {
  const bundler = build.createResolver(table)

  const lookUp = async (
    kind: RequestKind,
    folder: string,
    request: string,
  ): Promise<string | undefined> => {
    if (kind === 'folder') return bundler.lookUp('folder', folder, request)
    if (kind === 'module') {
      const file =
        (await bundler.lookUp('module', folder, request)) ??
        (await bundler.lookUp('types', folder, request))
      // TypeScript and Vite take `./a.js` for a.ts.
      const stem = request.replace(/\.jsx?$/, '')
      return file ?? (stem === request ? undefined : bundler.lookUp('typescript', folder, stem))
    }
    if (kind === 'block') return bundler.lookUp('module', folder, request)
    for (const candidate of fileNamesFor(kind, request)) {
      const file = await bundler.lookUp('exact', folder, candidate)
      if (file) return file
    }
    return undefined
  }

  return {
    handles: kind => kind !== 'url' || bundler.followsUrls,
    async locate(kind, importer, { resource, hasTilde }) {
      const folder = path.dirname(importer)
      const triesBeside =
        !isInScript(kind) && kind !== 'attribute' && !hasTilde && !isRelativeRequest(resource)
      const beside = triesBeside ? await lookUp(kind, folder, `./${resource}`) : undefined
      const file = beside ?? (await lookUp(kind, folder, resource))
      return file === undefined ? undefined : { file, isImplicitlyRelative: beside !== undefined }
    },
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
      return withExtensions([request, `${request}/index`], ['.styl', '', '.css'])
    case 'css':
      return withExtensions([request], ['', '.css'])
    // css-loader reads `a%20b.png` as a URL.
    default:
      return kind === 'style-url' ? [request, decodeUrl(request)] : [request]
  }
}

function decodeUrl(request: string): string {
  try {
    return decodeURI(request)
  } catch {
    return request
  }
}
