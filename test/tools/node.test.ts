import { expect, it } from 'vitest'
import { plainAlias, plainApp, unusedIn } from '../support/plain-commands'
import { ok } from '../support/process'

const appWith = (request: string) =>
  plainApp(
    {
      'src/main.js': '',
      'src/jobs/seed.js': `require('${request}')`,
      'src/utils/day.js': '',
    },
    [],
    { scripts: { seed: 'node src/jobs/seed.js' } },
  )

it('what a script of package.json runs is in use, and gets no alias', async () => {
  const app = appWith('../utils/day')
  expect(await unusedIn(app)).toEqual([])
  expect(await ok(plainAlias(app, 'rewrite'))).toContain('Node loads the file')
  expect(app.read('src/jobs/seed.js')).toBe("require('../utils/day')")
})

it('check fails on an alias there', async () => {
  expect(await plainAlias(appWith('@utils/day'), 'check')).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/src\/jobs\/seed.js:1 .*Node/),
  })
})
