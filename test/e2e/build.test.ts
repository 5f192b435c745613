import { describe, expect, it } from 'vitest'
import { ok } from '../support/process'
import { CLI5, HOSTS, Project, sfc, vueConfig } from '../support/project'
import { png } from '../support/sources'

describe.each(HOSTS)('building with $name', host => {
  it('resolves aliases in scripts, templates and styles with no configuration', async () => {
    const app = new Project(
      host,
      {
        'src/main.js': `import App from './App.vue'
        import { date } from '@utils/date'
        import Query from '@components:Query?x=1'
        console.log(App, date, Query, require('@utils'), import('@components:Lazy'), require.context('@icons', false, /\\.js$/), import(\`@pages/\${window.name}.js\`))`,
        'src/App.vue': `<template><div><img src="@assets/a.png"><img src="~@assets/b.png"></div></template>
        <script>import Ring from '@components:Ring'; export default { components: { Ring } }</script>
        <style>@import '~@styles/a.css'; p { background: url(~@assets/c.png) }</style>
        <style lang="scss">@use '@styles/b';</style>
        <style lang="less">@import '~@styles/c';</style>
        <style lang="stylus">@import '~@styles/d.styl'</style>`,
        'src/components/charts/ring.vue': sfc('is-ring'),
        'src/components/Lazy/index.vue': sfc('is-lazy'),
        'src/components/Query.vue': sfc('is-query'),
        'src/utils/date.js': 'export const date = "is-date"',
        'src/utils/index.js': 'export default "is-index"',
        'src/icons/a.js': 'export default "is-icon"',
        'src/pages/a.js': 'export default "is-page"',
        'src/styles/a.css': '.is-css { top: 0 }',
        'src/styles/_b.scss': '.is-scss { top: 0 }',
        'src/styles/c.less': '.is-less { top: 0 }',
        'src/styles/d.styl': '.is-stylus\n  top 0',
        ...Object.fromEntries(
          ['a', 'b', 'c'].map(name => [`src/assets/${name}.png`, png(`is-png-${name}`)]),
        ),
        'src/vue/a.js': '',
        'src/components/role/List.vue': sfc('unused'),
        'src/components/user/List.vue': sfc('unused'),
      },
      { name: '项目 北京/src/web' },
    )
    const before = app.snapshot()
    const output = await app.build()
    for (const marker of [
      'ring',
      'lazy',
      'query',
      'date',
      'index',
      'icon',
      'page',
      'css',
      'scss',
      'less',
      'stylus',
      'png-a',
      'png-b',
      'png-c',
    ])
      expect(output.includes(`is-${marker}`), marker).toBe(true)
    expect(app.snapshot()).toEqual(before)
    expect(await ok(app.service('inspect', 'resolve.alias'))).toMatch(/'@utils': '.*utils'/)
  })

  it('names the cause of each alias that fails', async () => {
    const app = new Project(host, {
      'src/main.js': [
        '@components:List',
        '@components:Rign',
        '@utlis/date',
        '@types/a',
        'Components/Ring.vue',
      ]
        .map(request => `import '${request}'`)
        .join('\n'),
      ...Object.fromEntries(
        ['Ring', 'role/List', 'user/List'].map(name => [`src/components/${name}.vue`, sfc(name)]),
      ),
      'src/utils/date.js': '',
      'src/types/a.js': '',
    })
    const { code, output } = await app.tryBuild()
    expect(code).toBe(1)
    for (const cause of [
      'src/components/role/List.vue or src/components/user/List.vue',
      'Did you mean @components:Ring?',
      'Did you mean @utils/date?',
      'TypeScript refuses',
      "case: 'pascalCase'",
      'src/main.js',
    ]) {
      expect(output).toContain(cause)
    }
    expect(output).not.toContain('npm install')
  })

  it('serves the users of the 1.3.1 package, in both spellings', async () => {
    const app = new Project(
      host,
      {
        'vue.config.js': `module.exports = {
        pluginOptions: { 'vue-cli-plugin-auto-alias': { rootDirName: 'src', alias: { Extra: __dirname + '/extra', Off: false } } },
        chainWebpack: config => { config.resolve.alias.set('Copy', config.resolve.alias.get('MyUtils')) },
      }`,
        'src/main.js':
          "import 'MyUtils/a'; import 'Copy/b'; import 'Extra/c'; import 'Components:Ring'; import '../loader.js!Components:Plain?x'",
        'loader.js':
          'module.exports = function (text) { return text + "/* is-loaded" + this.resourceQuery + " */" }',
        'src/my-utils/a.js': '"is-a"',
        'src/my-utils/b.js': '"is-b"',
        'extra/c.js': '"is-c"',
        'src/components/Ring.vue': sfc('is-ring'),
        'src/components/Plain/Plain.js': '',
      },
      { name: '项目(北京)/web [v2]' },
    )
    // Vue CLI 5 itself cannot copy this folder from such a path.
    app.remove('public')
    const output = await app.build()
    for (const marker of ['a', 'b', 'c', 'ring', 'loaded?x'])
      expect(output.includes(`is-${marker}`), marker).toBe(true)
    const failed = await app.write({ 'src/main.js': "import 'Components:Rign'" }).tryBuild()
    expect(failed.output).toMatch(/src\/main.js[^]*Did you mean Components:Ring\?/)
  })

  it('never captures a request that meant something', async () => {
    const app = new Project(host, {
      'vue.config.js': vueConfig(
        { alias: { '@/old': './legacy' } },
        `
        css: { loaderOptions: { scss: { additionalData: '@import "@styles/vars";' } } },
        chainWebpack: config => { config.resolve.alias.set('@views', path.resolve('src/router/views')).set('@shared', path.resolve('src/shared')).set('chained', '@nested/chained') },
        configureWebpack: { resolve: { alias: { '@utils/legacy': path.resolve('legacy') } } },`,
      ),
      'src/main.js':
        "import '@views/a'; import '@utils/legacy/a'; import '@/old/b'; import 'dep'; import 'dep/a.scss'; import '@nested/own'; import 'chained'; import '../linked'",
      'src/router/views/a.js': '"is-override"',
      'legacy/a.js': '"is-below"',
      'legacy/b.js': '"is-custom"',
      'src/shared/a.js': '"is-shared"',
      'src/nested/own.js': '"is-own"',
      'src/nested/chained.js': '"is-chained"',
      'linked/index.js':
        'require("@utils/theirs"); require.context("@utils/parts"); require("@utils/ours")',
      'linked/node_modules/@utils/theirs.js': '"is-theirs"',
      'linked/node_modules/@utils/parts/a.js': '"is-part"',
      'src/utils/ours.js': '"is-ours"',
      'src/styles/_vars.scss': '$a: is-variable;',
      'node_modules/dep/index.js':
        'require("@nested/pkg"); require("@shared/a"); try { require("@nested/optional") } catch (e) {}',
      'node_modules/dep/a.scss': 'p { content: $a }',
      'node_modules/dep/node_modules/@nested/pkg/index.js': '"is-nested"',
      ...Object.fromEntries(
        [
          'views/a',
          'utils/legacy/a',
          'old/b',
          'nested/pkg',
          'nested/optional',
          'utils/theirs',
          'utils/parts/b',
        ].map(name => [`src/${name}.js`, '"is-captured"']),
      ),
    })
    const output = await app.build()
    for (const marker of [
      'override',
      'below',
      'custom',
      'shared',
      'own',
      'nested',
      'variable',
      'chained',
      'theirs',
      'part',
      'ours',
    ])
      expect(output.includes(`is-${marker}`), marker).toBe(true)
    expect(output.includes('is-captured')).toBe(false)
  })

  it('works where the project clears the aliases, drops .vue and has a resolve plugin', async () => {
    const app = new Project(host, {
      'vue.config.js': vueConfig(
        { prefix: '#' },
        `chainWebpack: config => {
        config.resolve.alias.clear()
        config.resolve.extensions.delete('.vue')
        config.resolve.plugin('mine').use({ apply: resolver => resolver.getHook('described-resolve').tapAsync('mine', (request, context, done) => request.request === '#utils/a'
          ? resolver.doResolve(resolver.getHook('resolve'), { ...request, request: path.resolve('mine.js') }, null, context, done) : done()) })
      },
      configureWebpack: config => { config.resolve.alias = [{ name: 'listed', alias: path.resolve('listed.js') }] }`,
      ),
      'listed.js': '"is-listed"',
      'src/main.js':
        "import 'listed'; import '#components:Ring'; import '#utils/a'; import '#utils/b'",
      'src/components/Ring.vue': sfc('is-ring'),
      'src/utils/a.js': '"is-captured"',
      'src/utils/b.js': '"is-b"',
      'mine.js': '"is-mine"',
    })
    const output = await app.build()
    expect(
      ['listed', 'ring', 'b', 'mine', 'captured'].map(marker => output.includes(`is-${marker}`)),
    ).toEqual([true, true, true, true, false])
  })

  it('lists and explains', async () => {
    const app = new Project(host, {
      'vue.config.js': vueConfig(
        { alias: { env: './env.js' } },
        "chainWebpack: () => console.log('noise')",
      ),
      'env.js': '',
      'src/utils/date.js': '',
      'src/types/a.ts': '',
      'src/components/a/Ring.vue': '',
    })
    expect(JSON.parse((await app.service('alias', '--json', 'list')).stdout)).toEqual({
      aliases: [
        { name: '@components', kind: 'folder', path: 'src/components' },
        { name: '@components:Ring', kind: 'component', path: 'src/components/a/Ring.vue' },
        { name: '@utils', kind: 'folder', path: 'src/utils' },
        { name: 'env', kind: 'custom', path: 'env.js' },
      ],
      skipped: [
        { name: '@types', paths: ['src/types'], reason: expect.stringContaining('TypeScript') },
      ],
    })
    expect(await ok(app.service('alias'))).toMatch(
      /Folders \(2\)\n {2}@components {2}src\/components\n {2}@utils {7}src\/utils[^]*Skipped \(1\)[^]*4 aliases, 1 skipped/,
    )
    expect((await app.service('alias', 'which', '@components:Ring')).stdout).toBe(
      'src/components/a/Ring.vue\n',
    )
    expect((await app.service('alias', 'which', '@/utils/date')).stdout).toBe('src/utils/date.js\n')
    expect(await app.service('alias', 'which', '@components:Rign')).toMatchObject({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining('Did you mean @components:Ring?'),
    })
    expect(await ok(app.service('help'))).toMatch(/alias .*\n.*add-component .*\n.*add-page /)
  })
})

describe('bad input', () => {
  it.each([
    [['alias', '--jsno'], 'Unknown flag --jsno. Did you mean --json?'],
    [['alias', 'snyc'], 'Did you mean sync?'],
    [['alias', 'which'], 'Name a request'],
    [['alias', 'sync', 'now'], "Unexpected argument 'now'"],
    [['alias', 'rewrite', '--to', 'x'], '--to must be one of component, folder, root, relative'],
    [['alias', 'rewrite', 'nowhere'], 'nowhere is not found'],
    [['add-component'], 'Name the component'],
    [['add-component', 'A', '--force=false'], '--force takes no value'],
    [['add-page', 'A', '--entry', '--path', '/a'], 'contradict'],
  ])('%j ends with one line', async (args, message) => {
    const { code, stderr } = await new Project(CLI5).service(...args)
    expect([code, stderr.trim().split('\n')]).toEqual([1, [expect.stringContaining(message)]])
  })

  it.each([
    [{ case: 'kebab' }, 'autoAlias.case must be one of'],
    [{ root: 'gone' }, '"root" option is \'gone\''],
  ])('%j stops the build with no stack', async (options, message) => {
    const { code, output } = await new Project(CLI5, {
      'vue.config.js': vueConfig(options),
    }).tryBuild()
    expect([code, output]).toEqual([1, expect.stringContaining(message)])
    expect(output).not.toMatch(/\n\s+at /)
  })

  it('a project with no src builds', async () => {
    expect(await new Project(CLI5, { 'main.js': '"is-main"' }).build('main.js')).toContain(
      'is-main',
    )
  })

  it('stale or broken editor files give one warning, and the build goes on', async () => {
    const app = new Project(CLI5, {
      'src/main.js': '',
      'src/utils/a.js': '',
      'jsconfig.json': '{}',
    })
    expect((await ok(app.tryBuild())).match(/jsconfig.json are stale/g)).toHaveLength(1)
    expect(await ok(app.write({ 'jsconfig.json': '{ a' }).tryBuild())).toContain('line 1, column 3')
    expect([app.read('jsconfig.json'), app.has('src/auto-alias.d.ts')]).toEqual(['{ a', false])
  })
})
