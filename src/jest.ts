import { LiveTable } from './aliases/live-table'
import { buildTable } from './aliases/table'
import { loadCachedSettings } from './hosts/vue-cli/load'
import { createJestResolver, type JestResolverOptions } from './tools/jest/resolver'

/**
 * Jest gives each worker its own values. These are fixed for the config, so that one cached load
 * serves all workers.
 */
const ALIKE_IN_WORKERS = { JEST_WORKER_ID: '1', FORCE_COLOR: undefined }

const resolve = createJestResolver(
  projectDir => new LiveTable(buildTable(loadCachedSettings(projectDir, 'test', ALIKE_IN_WORKERS))),
)

/** The resolver for the `resolver` key of a Jest config. */
export default function resolveForJest(request: string, options: JestResolverOptions): string {
  return resolve(request, options)
}
