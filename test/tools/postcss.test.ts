import { expect, it } from 'vitest'
import { plainApp, rewrittenIn } from '../support/plain-commands'

it.each([
  ['inline', 0],
  ['rebase', 1],
])('with postcss-url set to %s, a rewrite gives %i url() an alias', async (url, count) => {
  const app = plainApp({
    '.postcssrc.json': { plugins: { 'postcss-url': { url } } },
    'src/main.js': "import './look/a.css'",
    'src/look/a.css': "a { top: url('../img/a.svg') }",
    'src/img/a.svg': '',
  })
  expect(await rewrittenIn(app)).toBe(count)
})
