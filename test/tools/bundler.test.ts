import { expect, it } from 'vitest'
import { emptyFiles } from '../support/folder'
import { plainAlias, plainApp, unusedIn } from '../support/plain-commands'

it('what the entry reaches is in use', async () => {
  const app = plainApp({
    'src/main.js': "import './a.js'",
    'src/a.js': "import('./lazy.js')",
    ...emptyFiles('src/lazy.js', 'src/dead.js'),
  })
  expect(await unusedIn(app)).toEqual(['src/dead.js'])
})

it.each([
  ['src/main.js', 1],
  ['src/dead.js', 0],
])('a broken import in %s gives check the exit code %i', async (file, code) => {
  const app = plainApp({ 'src/main.js': '', [file]: "import './gone.js'" })
  expect(await plainAlias(app, 'check')).toMatchObject({
    code,
    output: expect.stringContaining("'./gone.js'"),
  })
})

it.each([
  ['a.css', 'a.module.css', 'would be loaded as a CSS module'],
  ['a.css', 'a.module.scss', 'would be loaded as a CSS module'],
  ['a.module.css', 'a.css', 'would be loaded as a global style'],
  ['a.module.css', 'b.module.css', 'Updated 1 import'],
])('under Vite, a move of %s to %s says "%s"', async (from, to, expected) => {
  const app = plainApp({ 'src/main.js': `import './${from}'`, [`src/${from}`]: '' })
  expect((await plainAlias(app, 'move', `src/${from}`, `src/${to}`)).output).toContain(expected)
})
