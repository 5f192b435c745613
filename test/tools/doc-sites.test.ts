import { expect, it } from 'vitest'
import { plainAlias, plainApp, rewrittenIn, unusedIn } from '../support/plain-commands'
import { ok } from '../support/process'
import { sfc } from '../support/project'

it('what a page of VitePress imports is in use, follows a move, and gets no alias', async () => {
  const app = plainApp({
    'src/main.js': '',
    'docs/.vitepress/config.js': 'export default {}\n',
    'docs/index.md':
      "<script setup>\nimport Demo from '../src/demos/Demo.vue'\n</script>\n\n<Demo />\n\n```js\nimport './gone.js'\n```\n",
    'src/demos/Demo.vue': `${sfc('demo')}<script>\nimport '../lib/a.js'\n</script>\n`,
    'src/lib/a.js': '',
  })
  expect(await unusedIn(app)).toEqual([])
  expect(await ok(plainAlias(app, 'move', 'src/demos', 'src/shows'))).toContain('; 0 left alone')
  expect(app.read('docs/index.md')).toContain("'../src/shows/Demo.vue'")
  expect(await ok(plainAlias(app, 'check'))).toMatch(/^No problems.*\n$/)
  expect(await rewrittenIn(app)).toBe(0)
})
