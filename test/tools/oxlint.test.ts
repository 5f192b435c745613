import { describe, expect, it } from 'vitest'
import type { Files } from '../support/folder'
import { appWith, lintOf, workspaceWith } from '../support/linted'
import { plainAlias } from '../support/plain-commands'
import { ok } from '../support/process'

describe('oxlint', () => {
  const restricting = (...patterns: string[]) => ({
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  })
  const NO_LEGACY = restricting('**/legacy/**', '@legacy/*')
  const MOVE = ['move', 'src/pages/a.js', 'src/legacy/'] as const

  it.each<[string, Files]>([
    ['oxlint . --fix', { '.oxlintrc.json': NO_LEGACY }],
    ['oxlint -f unix -c conf/lint.json src', { 'conf/lint.json': NO_LEGACY }],
    ['oxlint src/*/*.js', { 'src/pages/.oxlintrc.json': NO_LEGACY }],
    [
      'eslint . && oxlint',
      {
        '.oxlintrc.json': { extends: ['conf/a.json'] },
        'conf/a.json': NO_LEGACY,
        'eslint.config.js': 'export default [{}]',
      },
    ],
  ])('stops a move that would turn `%s` red, and writes nothing', async (script, files) => {
    const app = await appWith(script, files)
    await ok(lintOf(app))
    const before = app.snapshot()
    // ESLint's worker is a program of the build, so the source cannot start it.
    const { code, output } = await (script.includes('eslint')
      ? app.alias(...MOVE)
      : plainAlias(app, ...MOVE))
    expect(output).toContain('src/pages/home.js  no-restricted-imports')
    expect([code, app.snapshot()]).toEqual([1, before])
    await ok(plainAlias(app, ...MOVE, '--no-lint'))
    expect((await lintOf(app)).code).toBe(1)
  })

  it.each<[string, Files]>([
    ['echo none', {}],
    ['oxlint src/main.js', {}],
    ['oxlint --ignore-pattern src/pages', {}],
    ['oxlint', { '.oxlintrc.json': { ...NO_LEGACY, ignorePatterns: ['src/pages/*', 'a.js'] } }],
    ['oxlint', { 'src/pages/a.js': 'debugger\nexport const a = 1\n', '.oxlintrc.json': {} }],
  ])('lets a move pass that adds nothing to `%s`, with %j', async (script, files) => {
    const app = await appWith(script, { '.oxlintrc.json': NO_LEGACY, ...files })
    await ok(plainAlias(app, ...MOVE))
    await ok(lintOf(app))
  })

  it('judges a file by the rules of its new folder, and updates the paths of its config', async () => {
    const app = await appWith('oxlint', {
      '.oxlintrc.json': {
        rules: { 'no-console': 'error' },
        overrides: [{ files: ['src/pages/**'], rules: { 'no-console': 'off' } }],
      },
    })
    expect((await plainAlias(app, 'move', 'src/pages/home.js', 'src/')).output).toContain(
      'no-console',
    )
    await ok(plainAlias(app, 'move', 'src/pages', 'src/views'))
    await ok(lintOf(app))
  })

  it('blames no move for a cycle that was there', async () => {
    const app = await appWith('oxlint --import-plugin -W import/no-cycle -D import/named', {
      'src/pages/a.js': "import '../deep/b.js'\nexport const a = 1\n",
      'src/deep/b.js': "import '../far/c.js'\n",
      'src/far/c.js': "import '../pages/home.js'\n",
    })
    await ok(plainAlias(app, ...MOVE))
    await ok(plainAlias(app, 'move', 'src/pages', 'src/views'))
  })

  it('keeps a rewrite from the forms that it forbids', async () => {
    const app = await appWith('oxlint', {
      '.oxlintrc.json': restricting('@components:*'),
      'src/components/Ring.vue': '<template><p /></template>\n',
      'src/pages/Home.vue':
        "<script setup>\nimport Ring from '../components/Ring.vue'\n</script>\n",
    })
    await ok(plainAlias(app, 'rewrite'))
    expect(app.read('src/pages/Home.vue')).toContain("'@components/Ring.vue'")
    await ok(lintOf(app))
  })

  it('gets no --lint-fix from a rewrite for a rule that has no fix', async () => {
    const app = await appWith('oxlint', {
      '.oxlintrc.json': restricting('@pages/*'),
      'src/main.js': "import './deep/b.js'\n",
      'src/deep/b.js': "import '../pages/a.js'\n",
    })
    const output = await ok(plainAlias(app, 'rewrite'))
    expect(output).toContain('which oxlint cannot fix')
    expect(output).not.toContain('--lint-fix')
  })

  it('applies its fixes with --lint-fix, to no other file', async () => {
    const OLD = 'var b = 1\nexport const a = b\n'
    const app = await appWith('oxlint', {
      'src/pages/a.js': OLD,
      'src/strict/.oxlintrc.json': { rules: { 'no-var': 'error' } },
      'src/strict/deep/b.js': OLD,
    })
    await ok(plainAlias(app, 'move', 'src/pages/a.js', 'src/strict/', '--lint-fix'))
    expect(app.read('src/strict/a.js')).toBe(OLD.replace('var', 'const'))
    expect(app.read('src/strict/deep/b.js')).toBe(OLD)
  })

  it('is named where it fails', async () => {
    const app = await appWith('oxlint', { '.oxlintrc.json': '{' })
    expect((await plainAlias(app, ...MOVE)).output).toMatch(
      /oxlint fails: Failed to parse.*--no-lint/,
    )
  })

  it('is asked where the top of a workspace runs it', async () => {
    const { inWeb } = await workspaceWith('oxlint packages', { '.oxlintrc.json': NO_LEGACY })
    expect((await inWeb(...MOVE)).output).toContain('src/pages/home.js  no-restricted-imports')
  })
})
