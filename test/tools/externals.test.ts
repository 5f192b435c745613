import { expect, it } from 'vitest'
import { emptyFiles } from '../support/folder'
import { plainAlias, plainApp } from '../support/plain-commands'
import { ok } from '../support/process'

it("a rewrite keeps an import that Babel's config picks by its text", async () => {
  const app = plainApp({
    '.babelrc': { plugins: [['import', { libraryName: '@/kit/all' }]] },
    'src/main.js': "import '@/kit/all'\nimport '@/kit/one'",
    ...emptyFiles('src/kit/all.js', 'src/kit/one.js'),
  })
  expect(await ok(plainAlias(app, 'rewrite'))).toContain('exact import path')
  expect(app.read('src/main.js')).toBe("import '@/kit/all'\nimport '@kit/one'")
})
