import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { appWith, lintOf, workspaceWith } from '../support/linted'
import { plainAlias } from '../support/plain-commands'
import { ok, run } from '../support/process'
import type { ViteProject } from '../support/vite-project'

describe("a file's suppressions", () => {
  const CONFIG = { 'eslint.config.js': "export default [{ rules: { 'no-console': 'error' } }]\n" }
  const suppress = (app: ViteProject) =>
    ok(run('npm', ['run', 'lint', '--', '--suppress-all'], app.dir))

  it.each([
    ['eslint src', 'eslint-suppressions.json'],
    ['eslint src --suppressions-location conf/known.json', 'conf/known.json'],
    [
      'eslint src --suppressions-location=.github/.eslint-suppressions',
      '.github/.eslint-suppressions',
    ],
    ['eslint src --suppressions-location conf/', 'conf/suppressions_'],
    ['oxlint -D no-console', 'oxlint-suppressions.json'],
  ])('move with it, under `%s`', async (script, start) => {
    const app = await appWith(script, { ...CONFIG, [path.join(path.dirname(start), '.keep')]: '' })
    await suppress(app)
    const [file] = Object.keys(app.snapshot()).filter(name => name.startsWith(start))
    const text = app.read(file).replaceAll('  ', '\t').replaceAll('\n', '\r\n')
    app.write({ [file]: text })

    expect(
      await ok(plainAlias(app, 'move', 'src/pages/home.js', 'src/pages/[id] page.js', '--no-lint')),
    ).not.toContain('may refer to')
    await ok(app.alias('move', 'src/pages', 'src/views'))
    expect(app.read(file)).toBe(text.replace('src/pages/home.js', 'src/views/[id] page.js'))
    await ok(lintOf(app))
  })

  it('move with it, where the top of a workspace holds them', async () => {
    const { top, inWeb } = await workspaceWith('eslint packages', CONFIG)
    await suppress(top)
    await ok(inWeb('move', 'src/pages/home.js', 'src/'))
    await ok(lintOf(top))
  })
})
