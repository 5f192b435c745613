import { rmSync } from 'node:fs'
import { isAbsolute } from 'node:path'
import { FixDtsDefaultCjsExportsPlugin } from 'fix-dts-default-cjs-exports/rollup'
import { defineConfig } from 'rollup'
import { dts } from 'rollup-plugin-dts'
import transpile from './scripts/transpile.mjs'

const entries = {
  index: 'src/index.ts',
  api: 'src/api.ts',
  jest: 'src/jest.ts',
  eslint: 'src/eslint.ts',
  vite: 'src/vite.ts',
  generator: 'generator/index.ts',
  prompts: 'prompts.ts',
  ui: 'ui.ts',
}

const external = (id: string): boolean => !id.startsWith('.') && !isAbsolute(id)

rmSync('dist', { recursive: true, force: true })

export default defineConfig([
  {
    input: {
      ...entries,
      cli: 'src/cli.ts',
      recorder: 'src/base/cache/recorder.ts',
      'cleanup-process': 'src/base/cleanup-process.ts',
      guard: 'src/hosts/guard/preload.ts',
      'build-vue-cli': 'src/hosts/vue-cli/build.ts',
      'report-settings': 'src/hosts/vue-cli/report-settings.ts',
      'report-mode': 'src/hosts/vue-cli/report-mode.ts',
      'report-vite': 'src/hosts/vite/child/report.ts',
      'ask-vite': 'src/hosts/vite/child/ask/main.ts',
      'report-vitest': 'src/tools/vitest/report.ts',
      'build-vite': 'src/hosts/vite/child/build.ts',
      'import-hooks': 'src/hosts/guard/import-hooks.ts',
      'parse-worker': 'src/project/parse-thread/worker.ts',
      'lint-worker': 'src/tools/eslint/worker.ts',
    },
    external,
    // A chunk that is not used must not load its libraries: `serve` stays light.
    treeshake: { moduleSideEffects: false },
    plugins: [transpile()],
    output: {
      dir: 'dist',
      format: 'cjs',
      generatedCode: 'es2015',
      chunkFileNames: 'chunk-[name].js',
      dynamicImportInCjs: false,
      hoistTransitiveImports: false,
    },
  },
  {
    input: entries,
    external,
    // Vue CLI has no default-export interop: the entries are `module.exports =`, and their types
    // must say so.
    plugins: [
      dts(),
      FixDtsDefaultCjsExportsPlugin({
        matcher: chunk => chunk.isEntry && chunk.exports.includes('default'),
      }),
    ],
    output: { dir: 'dist', chunkFileNames: 'types-[name].d.ts' },
  },
])
