import { createRequire } from 'node:module'
import { explainFailure } from '../../aliases/explain'
import { classifyImporter } from '../../aliases/importer'
import type { LiveTable } from '../../aliases/live-table'
import { isComponentRequest, matchRequest } from '../../aliases/match'
import { AutoAliasError, messageOf } from '../../base/errors'
import { warnOnce } from '../../base/log'
import { findProjectDir } from '../../base/manifest'

export interface JestResolverOptions {
  basedir: string
  rootDir?: string
  /** Missing in Jest 23. */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the options differ between Jest's versions, and are only passed on
  defaultResolver?(request: string, options: any): string
}

type JestResolver = (request: string, options: JestResolverOptions) => string

const IS_PATH = /^([./]|[a-z]:[\\/])/i
const FRAMES_TO_READ = 25

export function createJestResolver(open: (projectDir: string) => LiveTable): JestResolver {
  const projects = new Map<string, LiveTable | undefined>()
  /** Jest swallows whatever a resolver throws, so causes are printed as warnings. */
  const projectAt = (folder: string): LiveTable | undefined => {
    if (!projects.has(folder)) {
      projects.set(folder, undefined)
      try {
        projects.set(folder, open(findProjectDir(folder)))
      } catch (error) {
        warnOnce(`Aliases are off in Jest. ${messageOf(error)}`)
      }
    }
    return projects.get(folder)
  }

  return (request, options) => {
    const byJest = (target: string): string =>
      (options.defaultResolver ?? resolverOfJest23())(target, options)
    // Jest also resolves the modules of its own config here, with no `rootDir`.
    const project =
      IS_PATH.test(request) || !options.rootDir ? undefined : projectAt(options.rootDir)
    if (!project) return byJest(request)

    const table = project.recentTable()
    const importer = classifyImporter(table, options.basedir)
    if (importer === 'dependency') return byJest(request)
    const kind = matchRequest(table, request)?.kind
    const aliased =
      importer === 'source' || kind !== 'folder' ? project.targetOf(request) : undefined
    if (aliased) return byJest(aliased)
    try {
      return byJest(request)
    } catch (error) {
      const lastResort = project.targetOf(request)
      if (lastResort) return byJest(lastResort)
      const isOurs = kind || isComponentRequest(table, request)
      const explanation = isOurs && isLoading() ? explainFailure(table, request) : undefined
      if (explanation) warnOnce(`Cannot resolve '${request}'. ${explanation}`)
      throw error
    }
  }
}

/**
 * Whether a test is about to fail on this request. Jest also resolves text that only looks like an
 * import, and virtual mocks, without telling the resolver. Its frames on the stack show which it
 * is.
 */
function isLoading(): boolean {
  const { stackTraceLimit } = Error
  Error.stackTraceLimit = FRAMES_TO_READ
  const stack = String(new Error().stack)
  Error.stackTraceLimit = stackTraceLimit
  const nearest = /\b(requireModuleOrMock|requireActual|requireMock|setMock|setMockFactory)\b/.exec(
    stack,
  )?.[1]
  return nearest === 'requireModuleOrMock' || nearest === 'requireActual'
}

let oldResolver: JestResolver | undefined

/** Jest 23's default resolver, which Jest has loaded by the time that it calls ours. */
function resolverOfJest23(): JestResolver {
  const { cache } = createRequire(__filename)
  oldResolver ??=
    cache[
      Object.keys(cache).find(file => /jest-resolve.build.default_resolver\.js$/.test(file)) ?? ''
    ]?.exports.default
  if (!oldResolver)
    throw new AutoAliasError('This Jest passes no defaultResolver. Use Jest 23 or later.')
  return oldResolver
}
