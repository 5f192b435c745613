import { expect, it } from 'vitest'
import { plainAlias, plainApp, unusedIn } from '../support/plain-commands'
import { ok } from '../support/process'

const open = () =>
  plainApp({
    'src/main.js': '',
    'src/styles/old.css': '',
    '.stylelintignore': 'src/styles/old.css\n',
    '.stylelintrc.json': { ignoreFiles: ['src/styles/old.css'] },
  })

it('a file that only its lists name is unused', async () => {
  expect(await unusedIn(open())).toEqual(['src/styles/old.css'])
})

it('a move updates its ignore file', async () => {
  const app = open()
  await ok(plainAlias(app, 'move', 'src/styles/old.css', 'src/legacy/'))
  expect(app.read('.stylelintignore')).toBe('src/legacy/old.css\n')
})
