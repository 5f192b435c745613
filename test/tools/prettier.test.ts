import path from 'node:path'
import { expect, it } from 'vitest'
import { REPO } from '../support/places'
import { plainAlias, plainApp } from '../support/plain-commands'
import { ok } from '../support/process'

it.each([
  ['lays a shorter import out anew', '', 'import { a, b } from "./one"\n'],
  [
    'leaves a file that was not formatted',
    'a( b )\n',
    'import {\n  a,\n  b,\n} from "./one"\na( b )\n',
  ],
])('after a move, Prettier %s', async (_what, more, expected) => {
  const app = plainApp(
    {
      '.prettierrc': { printWidth: 30, semi: false },
      'src/main.js': `import {\n  a,\n  b,\n} from "./far/below/one"\n${more}`,
      'src/far/below/one.js': '',
    },
    ['prettier'],
  )
  app.link('node_modules/prettier', path.join(REPO, 'node_modules/prettier'))
  await ok(plainAlias(app, 'move', 'src/far/below/one.js', 'src/'))
  expect(app.read('src/main.js')).toBe(expected)
})
