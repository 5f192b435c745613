import { BaseSequencer } from 'vitest/node'
import type { TestSpecification } from 'vitest/node'

/** Each of these takes minutes. Started last, it would leave the other core idle. */
const LONGEST = [
  'windows/commands',
  'compat/installs',
  'compat/witness',
  'compat/generated-code',
  'compat/vite-witness',
  'compat/random-moves',
  'compat/rewrite-builds',
  'compat/tools-agree',
  'compat/ui',
  'compat/vite-graph',
  'compat/portable',
  'e2e/graph',
  'e2e/undo',
  'e2e/generator',
  'e2e/rewrite-safety',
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
