import { expect, it } from 'vitest'
import { emptyFiles } from '../support/folder'
import { plainAlias, plainApp } from '../support/plain-commands'
import { ok } from '../support/process'

const appWith = (code: string) =>
  plainApp({
    'src/main.js': "import './look/a.scss'",
    'src/look/a.scss': code,
    ...emptyFiles('src/look/_tones.scss', 'src/styles/_index.scss'),
  })

it('a move keeps the namespace of a @use', async () => {
  const app = appWith("@use './tones';")
  await ok(plainAlias(app, 'move', 'src/look/_tones.scss', 'src/look/_hues.scss'))
  expect(app.read('src/look/a.scss')).toBe("@use './hues' as tones;")
})

it.each([
  ["@use '../styles';", "@use '@/styles';"],
  ["@use '../styles' as all;", "@use '@styles' as all;"],
])('a rewrite makes of %s: %s', async (before, after) => {
  const app = appWith(before)
  await ok(plainAlias(app, 'rewrite'))
  expect(app.read('src/look/a.scss')).toBe(after)
})
