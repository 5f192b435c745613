import path from 'node:path'
import { describe, expect, it } from 'vitest'
import type { Files } from '../support/folder'
import { ok, run } from '../support/process'
import { BIN, PAGE, viteConfig, ViteProject } from '../support/vite-project'
import { asWorkspace, member } from '../support/workspace'

const SOURCES = {
  'src/main.js': "import './pages/home.js'\n",
  'src/pages/home.js': "import { a } from './a.js'\nconsole.log(a)\n",
  'src/pages/a.js': 'export const a = 1\n',
}

/** A repository of its own, since oxlint passes over what this one ignores. */
async function appWith(lint: string, files: Files) {
  const devDependencies = { vite: '*', vue: '*', 'vue-cli-plugin-auto-alias': '*' }
  const app = new ViteProject(
    'vite8',
    { ...SOURCES, ...files },
    { scripts: { lint }, devDependencies },
  )
  await ok(run('git', ['init', '-q'], app.dir))
  return app
}

const lintOf = (app: ViteProject) => run('npm', ['run', 'lint'], app.dir)

/** A workspace whose top lints, with the sources in the app `web`. */
async function workspaceWith(lint: string, files: Files) {
  const top = await appWith(lint, {})
  for (const name of ['src', 'index.html', 'vite.config.js']) top.remove(name)
  const manifest = { type: 'module', devDependencies: { vite: '*' } }
  asWorkspace(top, {
    'package.json': {
      private: true,
      type: 'module',
      workspaces: ['packages/*'],
      scripts: { lint },
    },
    ...member('web', manifest, { ...SOURCES, 'index.html': PAGE, ...viteConfig() }),
    ...files,
  })
  const inWeb = (...args: string[]) =>
    run(process.execPath, [BIN, ...args], top.path('packages/web'))
  return { top, inWeb }
}

describe('oxlint', () => {
  const restricting = (...patterns: string[]) => ({
    rules: { 'no-restricted-imports': ['error', { patterns }] },
  })
  const NO_LEGACY = restricting('**/legacy/**', '@legacy/*')
  const MOVE = ['move', 'src/pages/a.js', 'src/legacy/']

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
    const { code, output } = await app.alias(...MOVE)
    expect(output).toContain('src/pages/home.js  no-restricted-imports')
    expect([code, app.snapshot()]).toEqual([1, before])
    await ok(app.alias(...MOVE, '--no-lint'))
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
    await ok(app.alias(...MOVE))
    await ok(lintOf(app))
  })

  it('judges a file by the rules of its new folder, and updates the paths of its config', async () => {
    const app = await appWith('oxlint', {
      '.oxlintrc.json': {
        rules: { 'no-console': 'error' },
        overrides: [{ files: ['src/pages/**'], rules: { 'no-console': 'off' } }],
      },
    })
    expect((await app.alias('move', 'src/pages/home.js', 'src/')).output).toContain('no-console')
    await ok(app.alias('move', 'src/pages', 'src/views'))
    await ok(lintOf(app))
  })

  it('blames no move for a cycle that was there', async () => {
    const app = await appWith('oxlint --import-plugin -W import/no-cycle -D import/named', {
      'src/pages/a.js': "import '../deep/b.js'\nexport const a = 1\n",
      'src/deep/b.js': "import '../far/c.js'\n",
      'src/far/c.js': "import '../pages/home.js'\n",
    })
    await ok(app.alias(...MOVE))
    await ok(app.alias('move', 'src/pages', 'src/views'))
  })

  it('keeps a rewrite from the forms that it forbids', async () => {
    const app = await appWith('oxlint', {
      '.oxlintrc.json': restricting('@components:*'),
      'src/components/Ring.vue': '<template><p /></template>\n',
      'src/pages/Home.vue':
        "<script setup>\nimport Ring from '../components/Ring.vue'\n</script>\n",
    })
    await ok(app.alias('rewrite'))
    expect(app.read('src/pages/Home.vue')).toContain("'@components/Ring.vue'")
    await ok(lintOf(app))
  })

  it('gets no --lint-fix from a rewrite for a rule that has no fix', async () => {
    const app = await appWith('oxlint', {
      '.oxlintrc.json': restricting('@pages/*'),
      'src/main.js': "import './deep/b.js'\n",
      'src/deep/b.js': "import '../pages/a.js'\n",
    })
    const output = await ok(app.alias('rewrite'))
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
    await ok(app.alias('move', 'src/pages/a.js', 'src/strict/', '--lint-fix'))
    expect(app.read('src/strict/a.js')).toBe(OLD.replace('var', 'const'))
    expect(app.read('src/strict/deep/b.js')).toBe(OLD)
  })

  it('is named where it fails', async () => {
    const app = await appWith('oxlint', { '.oxlintrc.json': '{' })
    expect((await app.alias(...MOVE)).output).toMatch(/oxlint fails: Failed to parse.*--no-lint/)
  })

  it('is asked where the top of a workspace runs it', async () => {
    const { inWeb } = await workspaceWith('oxlint packages', { '.oxlintrc.json': NO_LEGACY })
    expect((await inWeb(...MOVE)).output).toContain('src/pages/home.js  no-restricted-imports')
  })
})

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
      await ok(app.alias('move', 'src/pages/home.js', 'src/pages/[id] page.js')),
    ).not.toContain('may need')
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
