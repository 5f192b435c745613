import { expect, it } from 'vitest'
import { plainAlias, plainApp, unusedIn } from '../support/plain-commands'
import { ok } from '../support/process'

// test/compat/readers.test.ts has the real plugin bundle the main process.
const appWith = (...packages: string[]) =>
  plainApp(
    {
      'src/main.js': "import '@/utils/name'",
      'src/background.js': "import '@/utils/name'",
      'src/utils/name.js': '',
    },
    packages,
  )
const PLUGIN = 'vue-cli-plugin-electron-builder'

it('the main process is in use where the app has the plugin', async () => {
  expect(await unusedIn(appWith(PLUGIN))).toEqual([])
  expect(await unusedIn(appWith())).toEqual(['src/background.js'])
})

it('a rewrite gives the main process no alias', async () => {
  const app = appWith(PLUGIN)
  expect(await ok(plainAlias(app, 'rewrite'))).toContain("Electron's main process")
  expect(app.read('src/background.js')).toContain("'@/utils/name'")
  expect(app.read('src/main.js')).toContain("'@utils/name'")
})
