import { LiveTable } from './aliases/live-table'
import { buildTable } from './aliases/table'
import { loadCachedSettings } from './hosts/vue-cli/load'
import { createJestResolver } from './tools/jest/resolver'
import type { JestResolverOptions } from './tools/jest/resolver'

/** Jest gives each worker its own values. The config sees them alike, so that one load serves all. */
const ALIKE_IN_WORKERS = { JEST_WORKER_ID: '1', FORCE_COLOR: undefined }

const resolve = createJestResolver(
  projectDir => new LiveTable(buildTable(loadCachedSettings(projectDir, 'test', ALIKE_IN_WORKERS))),
)

/** For `resolver` in a Jest config. */
export default function resolveForJest(request: string, options: JestResolverOptions): string {
  return resolve(request, options)
}
