import { LiveTable } from './aliases/live-table'
import { buildTable } from './aliases/table'
import { loadCachedSettings } from './service/load'
import { createJestResolver } from './tools/jest/resolver'
import type { JestResolverOptions } from './tools/jest/resolver'

const resolve = createJestResolver(
  projectDir => new LiveTable(buildTable(loadCachedSettings(projectDir, 'test'))),
)

/** For `resolver` in a Jest config. */
export default function resolveForJest(request: string, options: JestResolverOptions): string {
  return resolve(request, options)
}
