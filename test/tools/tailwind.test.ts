import { expect, it } from 'vitest'
import { emptyFiles } from '../support/folder'
import { plainAlias, plainApp } from '../support/plain-commands'
import { ok } from '../support/process'

it("a move updates Tailwind's paths, and leaves a URL that Vite ignores", async () => {
  const css = (top: string) =>
    `@reference '${top}/base.css';\n@source '${top}/**/*.html';\n@plugin '${top}/plugin.js';\n`
  const main = "import './a.css'\nnew URL(/* @vite-ignore */ './look/data.json', import.meta.url)\n"
  const app = plainApp({
    'src/main.js': main,
    'src/a.css': css('./look'),
    ...emptyFiles(
      ...['base.css', 'a.html', 'plugin.js', 'data.json'].map(name => `src/look/${name}`),
    ),
  })
  const output = await ok(plainAlias(app, 'move', 'src/look', 'src/theme'))
  expect([app.read('src/a.css'), app.read('src/main.js')]).toEqual([css('./theme'), main])
  expect(output).toMatch(/src\/main.js:2[^]*; 1 left alone/)
})
