import { BaseSequencer } from 'vitest/node'
import type { TestSpecification } from 'vitest/node'

/** The files that take longest. Started last, each would leave the other core idle. */
const LONGEST = [
  'compat/installs',
  'compat/vite-plugins',
  'compat/ui',
  'windows/commands',
  'e2e/cache',
  'e2e/cached-replies',
  'e2e/workspace',
  'e2e/graph',
  'compat/generated-code',
  'compat/vite-witness',
  'compat/vite-tools',
  'compat/check-agrees',
  'compat/random-moves',
  'e2e/harmless',
  'e2e/live',
  'e2e/eslint-resolver',
  'compat/random-plugins',
  'compat/witness',
  'e2e/program',
  'e2e/undo',
  'compat/tools-agree',
  'smoke/hosts',
  'unit/journal',
]

/** In a fresh clone Vitest knows no times, and would go by the size of a file. */
export class LongestFirst extends BaseSequencer {
  override async sort(files: TestSpecification[]) {
    const longest = LONGEST.flatMap(name =>
      files.filter(({ moduleId }) => moduleId.endsWith(`/test/${name}.test.ts`)),
    )
    return [...new Set([...longest, ...(await super.sort(files))])]
  }
}
