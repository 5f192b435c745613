import { explainFailure } from './aliases/explain'
import { classifyImporter } from './aliases/importer'
import type { LiveTable } from './aliases/live-table'
import { isComponentRequest, matchRequest } from './aliases/match'
import { messageOf } from './base/errors'
import { warnOnce } from './base/log'
import { findProjectDir } from './base/manifest'
import { openProject } from './service/open'

interface JestResolverOptions {
  basedir: string
  rootDir?: string
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- the options differ between Jest's versions, and are only passed on
  defaultResolver(request: string, options: any): string
}

const projects = new Map<string, LiveTable | undefined>()

/** Jest swallows whatever a resolver throws, so causes are printed as warnings. */
function projectAt(folder: string): LiveTable | undefined {
  if (!projects.has(folder)) {
    projects.set(folder, undefined)
    try {
      projects.set(folder, openProject(findProjectDir(folder), 'test'))
    } catch (error) {
      warnOnce(`Aliases are off in Jest. ${messageOf(error)}`)
    }
  }
  return projects.get(folder)
}

/** For `resolver` in a Jest config. */
export default function resolveForJest(request: string, options: JestResolverOptions): string {
  const byJest = (target: string): string => options.defaultResolver(target, options)
  // Jest also resolves the parts of its own config here, with no `rootDir`.
  const project =
    /^([./]|[a-z]:[\\/])/i.test(request) || !options.rootDir
      ? undefined
      : projectAt(options.rootDir)
  if (!project) return byJest(request)

  const table = project.recentTable()
  const importer = classifyImporter(table, options.basedir)
  const kind = matchRequest(table, request)?.kind
  if (importer === 'dependency') return byJest(request)
  const aliased = importer === 'source' || kind !== 'folder' ? project.targetOf(request) : undefined
  if (aliased) return byJest(aliased)
  try {
    return byJest(request)
  } catch (error) {
    const lastResort = project.targetOf(request)
    if (lastResort) return byJest(lastResort)
    const explanation =
      kind || isComponentRequest(table, request) ? explainFailure(table, request) : undefined
    if (explanation) warnOnce(`Cannot resolve '${request}'. ${explanation}`)
    throw error
  }
}
