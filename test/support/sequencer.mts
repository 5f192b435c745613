import { BaseSequencer } from 'vitest/node'
import type { TestSpecification } from 'vitest/node'

/** Each of these takes minutes. Started last, it would leave the other core idle. */
const LONGEST = [
  'compat/vite-plugins',
  'compat/installs',
  'compat/vite-tools',
  'compat/vite-witness',
  'e2e/graph',
  'compat/generated-code',
  'compat/ui',
  'windows/commands',
  'e2e/live',
  'e2e/cache',
  'compat/random-moves',
  'compat/random-plugins',
  'compat/portable',
  'e2e/generator',
  'e2e/program',
  'e2e/undo',
  'compat/tools-agree',
  'compat/witness',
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
