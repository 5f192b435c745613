import { describe, expect, it } from 'vitest'
import { eslintrc, IMPORT_ORDER, ORDERED } from '../support/eslint'
import { alias } from '../support/in-process'
import { inTerminal, ok } from '../support/process'
import { CLI5, HOSTS, Project, sfc, vueConfig } from '../support/project'

describe.each(HOSTS)('with the ESLint of $name', host => {
  it('a file that would gain a problem stays, and is listed with the rule', async () => {
    const app = new Project(host, { ...ORDERED, ...IMPORT_ORDER })
    expect(await ok(alias(app, 'rewrite'))).toMatch(
      /import\/order[^]*--lint-fix[^]*src\/views\/page.js:2/,
    )
    expect(app.read('src/views/page.js')).toBe(ORDERED['src/views/page.js'])
    expect(app.read('src/main.js')).toContain("'@views/page'")
  })

  it("--lint-fix applies that rule's fix and no other", async () => {
    const app = new Project(host, { ...ORDERED, ...IMPORT_ORDER })
    // In a process of its own, which must end though it has started ESLint's.
    await ok(app.service('alias', 'rewrite', '--lint-fix'))
    expect(app.read('src/views/page.js')).toBe(
      "import day from '@utils/day'\nimport own from './own'\n\nexport default [own, day];\n",
    )
    expect(await ok(app.node(app.hostFile('eslint/bin/eslint.js'), '--quiet', 'src'))).toBe('')
  })
})

describe('--check', () => {
  it('writes nothing, and fails until there is nothing to rewrite', async () => {
    const app = new Project(CLI5, ORDERED)
    const before = app.snapshot()
    expect(await alias(app, 'rewrite', '--check')).toMatchObject({
      code: 1,
      stdout: expect.stringContaining('would update src/main.js'),
    })
    expect(app.snapshot()).toEqual(before)
    await ok(alias(app, 'rewrite'))
    await ok(alias(app, 'rewrite', '--check'))
  })
})

describe('--verify', () => {
  const withScript = (script: string) =>
    new Project(CLI5, ORDERED, { manifest: { scripts: { 'test:unit': script } } })

  it.each(HOSTS)(
    'keeps a rewrite that builds and lints with $name, and leaves no output',
    async host => {
      const app = new Project(
        host,
        {
          ...ORDERED,
          ...eslintrc({}),
          'src/main.js': `${ORDERED['src/main.js']}import './App.vue'`,
          'src/App.vue': sfc('app'),
          '.eslintignore': '*.vue',
        },
        // With Babel, the second build of Vue CLI 4.5 is answered by cache-loader.
        { packages: ['@vue/cli-plugin-babel', '@vue/cli-plugin-eslint'] },
      )
      expect(await ok(alias(app, 'rewrite', '--verify'))).toContain('Verified by build, lint.')
      expect([app.read('src/main.js'), app.has('dist')]).toEqual([
        expect.stringContaining('@views/page'),
        false,
      ])
    },
  )

  it('restores every file when a step now fails, and shows its output', async () => {
    const app = withScript('node check.js').write({
      'check.js':
        "if (!require('fs').readFileSync('src/main.js', 'utf8').includes('@/views')) throw 'is-complaint'",
    })
    const before = app.write({ 'jsconfig.json': '{}' }).snapshot()
    expect(await alias(app, 'rewrite', '--verify')).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^is-complaint[^]*test:unit passed before.*restored/m),
    })
    expect(app.snapshot()).toEqual(before)
  })

  it('restores every file when the build bundles other files', async () => {
    const externals =
      "(data, done) => done(null, /views.page$/.test(data.request) && data.request[1] === '/' ? 'Page' : undefined)"
    const app = new Project(CLI5, {
      ...ORDERED,
      'vue.config.js': vueConfig({}, `configureWebpack: { externals: [${externals}] }`),
    })
    const before = app.snapshot()
    expect(await alias(app, 'rewrite', '--verify')).toMatchObject({
      code: 1,
      stderr: expect.stringContaining('newly bundled: src/views/page.js'),
    })
    expect(app.snapshot()).toEqual(before)
  })

  it('restores every file after Ctrl-C', async () => {
    const app = new Project(CLI5, ORDERED)
    const before = app.snapshot()
    const terminal = inTerminal([app.serviceBin, 'alias', 'rewrite', '--verify'], app.dir)
    await terminal.answer('build after the change', '\x03')
    expect((await terminal.exited).exitCode).toBe(1)
    expect([terminal.screen(), app.snapshot()]).toEqual([
      expect.stringContaining('Every file was restored'),
      before,
    ])
  })
})

describe('a signal in the middle of writing', () => {
  const names = ['a', 'b', 'c', 'd'].map(name => `src/${name}.vue`)
  /** Sends the signal once the second file is in place. */
  async function interrupted(signal: string) {
    const app = new Project(CLI5, {
      ...Object.fromEntries(names.map(name => [name, "<script>import '@/utils/day'</script>"])),
      'src/utils/day.js': '',
      'stop.js': `const fs = require('fs'), { renameSync } = fs
        let count = 0
        fs.renameSync = (...args) => (renameSync(...args), args[1].endsWith('.vue') && ++count === 2 && process.kill(process.pid, '${signal}'))`,
    })
    await app.node('--require', './stop.js', app.serviceBin, 'alias', 'rewrite')
    return app
  }
  const stateOf = (app: Project) => ({
    rewritten: names.filter(name => app.read(name).includes('@utils')).length,
    drafts: Object.keys(app.snapshot()).filter(name => name.endsWith('.tmp')).length,
  })

  it('Ctrl-C lets all files be written, and leaves no draft', async () => {
    expect(stateOf(await interrupted('SIGINT'))).toEqual({ rewritten: 4, drafts: 0 })
  })

  it('after a kill, the next run starts afresh', async () => {
    const app = await interrupted('SIGKILL')
    expect(stateOf(app)).toEqual({ rewritten: 2, drafts: 2 })
    await ok(alias(app, 'rewrite'))
    expect(stateOf(app)).toEqual({ rewritten: 4, drafts: 0 })
  })
})
