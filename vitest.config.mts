import { defineConfig } from 'vitest/config'
import { LongestFirst } from './test/support/sequencer.mts'

const slow = { globalSetup: 'test/support/pack.ts', testTimeout: 600_000, hookTimeout: 600_000 }

export default defineConfig({
  test: {
    maxWorkers: 2,
    sequence: { sequencer: LongestFirst },
    projects: [
      { test: { name: 'unit', include: ['test/unit/*.test.ts'], testTimeout: 60_000 } },
      // These are many and short, so they share what a worker has loaded.
      { test: { name: 'tools', include: ['test/tools/*.test.ts'], isolate: false, ...slow } },
      { test: { name: 'smoke', include: ['test/smoke/*.test.ts'], ...slow } },
      { test: { name: 'e2e', include: ['test/e2e/*.test.ts'], ...slow } },
      { test: { name: 'windows', include: ['test/windows/*.test.ts'], ...slow } },
      { test: { name: 'compat', include: ['test/compat/*.test.ts'], ...slow } },
    ],
  },
})
