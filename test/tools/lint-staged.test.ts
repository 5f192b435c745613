import { expect, it } from 'vitest'
import { emptyFiles } from '../support/folder'
import { plainAlias, plainApp, unusedIn } from '../support/plain-commands'
import { ok } from '../support/process'

const SOURCES = emptyFiles('src/main.js', 'src/legacy/old.js')
const TASKS = { 'src/legacy/*.js': 'eslint' }

it('a file that only its globs match is unused', async () => {
  const app = plainApp({ ...SOURCES, '.lintstagedrc.json': TASKS })
  expect(await unusedIn(app)).toEqual(['src/legacy/old.js'])
})

it('a move updates its globs in package.json', async () => {
  const app = plainApp(SOURCES, [], { 'lint-staged': TASKS })
  await ok(plainAlias(app, 'move', 'src/legacy', 'src/archive'))
  expect(JSON.parse(app.read('package.json'))['lint-staged']).toEqual({
    'src/archive/*.js': 'eslint',
  })
})
