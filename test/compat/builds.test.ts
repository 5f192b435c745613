import { describe, expect, it } from 'vitest'
import { PACKAGE } from '../support/places'
import { ok, run, sleep, start, until } from '../support/process'
import { CLI5, freePort, HOSTS, Project, sfc, vueConfig } from '../support/project'
import { BABEL, png } from '../support/sources'

const APP = {
  'src/main.js':
    "import Ring from '@components:Ring'\nconsole.log(Ring, require('@assets/a.png'), import(/* webpackChunkName: \"lazy\" */ '@components:Lazy'))",
  'src/components/charts/Ring.vue': sfc('is-ring'),
  'src/components/Lazy.vue': sfc('is-lazy'),
  'src/assets/a.png': png('is-png'),
}
const markersIn = (text: string) => [...new Set(text.match(/is-(ring|lazy|png)/g))].sort()
const ALL = ['is-lazy', 'is-png', 'is-ring']
const PRODUCTION = 'filenameHashing: false, productionSourceMap: false,'

describe.each(HOSTS)('with $name', host => {
  it('pages, a publicPath and a flattened output folder', async () => {
    const app = new Project(host, {
      ...APP,
      'src/admin.js': "import Ring from '@components:Ring'; console.log(Ring)",
      'vue.config.js': vueConfig(
        {},
        `${PRODUCTION} publicPath: '/sub/', pages: { index: 'src/main.js', admin: 'src/admin.js' },
        chainWebpack: config => {
          config.output.filename('[name].js').chunkFilename('[name].js')
          const images = config.module.rule('images')
          ${host.webpack === 5 ? "images.set('generator', { filename: '[name][ext]' })" : "images.use('url-loader').tap(options => ({ ...options, fallback: { ...options.fallback, options: { name: '[name].[ext]' } } }))"}
        }`,
      ),
    })
    await ok(app.service('build'))
    expect(markersIn(app.emitted())).toEqual(ALL)
    expect(Object.keys(app.snapshot('dist')).filter(name => name.split('/').length > 2)).toEqual([])
    expect([app.read('dist/admin.html'), app.has('dist/a.png')]).toEqual([
      expect.stringContaining('/sub/admin.js'),
      true,
    ])
  })

  it('--target lib', async () => {
    const app = new Project(host, {
      ...APP,
      'src/main.js': `${APP['src/main.js']}\nexport default Ring`,
    })
    await ok(
      app.service(
        'build',
        '--target',
        'lib',
        '--name',
        'kit',
        '--formats',
        'commonjs,umd',
        'src/main.js',
      ),
    )
    expect(markersIn(app.emitted())).toEqual(ALL)
  })

  it('modern mode, with one warning for both builds', async () => {
    const app = new Project(
      host,
      { ...APP, ...BABEL, 'jsconfig.json': '{}', 'vue.config.js': vueConfig({}, PRODUCTION) },
      { packages: ['@vue/cli-plugin-babel'], manifest: { browserslist: ['ie 11', 'chrome 79'] } },
    )
    const output = await ok(app.service('build', ...(host.webpack === 4 ? ['--modern'] : [])))
    expect([app.read('dist/js/app.js'), app.read('dist/js/app-legacy.js')].map(markersIn)).toEqual([
      ['is-ring'],
      ['is-ring'],
    ])
    expect(output.match(/are outdated/g)).toHaveLength(1)
  })

  it('an asset in public/index.html, and preload and prefetch hints', async () => {
    const app = new Project(host, {
      ...APP,
      'public/index.html':
        '<html><head></head><body><img src="<%= require(\'@assets/a.png\') %>"></body></html>',
      'src/main.js':
        'import(/* webpackChunkName: "lazy", webpackPrefetch: true */ \'@components:Lazy\'); import(/* webpackChunkName: "ring" */ \'@components:Ring\')',
      // Vue CLI 5 leaves these plugins off.
      'vue.config.js': vueConfig(
        {},
        `${PRODUCTION} chainWebpack: config => {
        const Hints = require('@vue/preload-webpack-plugin')
        config.plugin('preload').use(Hints, [{ rel: 'preload', include: ['ring'] }]).after('html')
        config.plugin('prefetch').use(Hints, [{ rel: 'prefetch', include: ['lazy'] }]).after('html')
      }`,
      ),
    })
    await ok(app.service('build'))
    expect(app.read('dist/index.html')).toMatch(/<img src="?\/img\/a.png/)
    expect(app.read('dist/index.html')).toMatch(/href="?\/js\/ring.js"? rel="?preload/)
    expect(app.read('dist/index.html')).toMatch(/href="?\/js\/lazy.js"? rel="?prefetch/)
  })

  it("webpack-dev-middleware in a server of one's own, live", async () => {
    const port = await freePort()
    const app = new Project(host, {
      ...APP,
      'server.js': `const compiler = require('webpack')(require('@vue/cli-service/webpack.config.js'))
        require('express')().use(require('webpack-dev-middleware')(compiler)).listen(${port}, '127.0.0.1')`,
    })
    start(['server.js'], app.dir, { NODE_ENV: 'development' })
    const bundleHas = (text: string) =>
      until(async () =>
        expect(
          (await (await fetch(`http://127.0.0.1:${port}/js/app.js`)).text()).includes(text),
        ).toBe(true),
      )
    await bundleHas('charts/Ring.vue')
    await sleep(2000)
    app.move('src/components/charts/Ring.vue', 'src/components/moved/Ring.vue')
    await bundleHas('moved/Ring.vue')
  })

  it('VUE_CLI_CONTEXT and --skip-plugins', async () => {
    const app = new Project(host, APP)
    await ok(
      run(process.execPath, [app.serviceBin, 'build', '--mode', 'development'], app.path('..'), {
        VUE_CLI_CONTEXT: app.dir,
      }),
    )
    expect(markersIn(app.emitted())).toEqual(ALL)
    expect(
      await ok(app.service('inspect', 'resolve.alias', '--skip-plugins', PACKAGE)),
    ).not.toContain('@components')
    expect(
      await ok(
        app.service(
          'alias',
          '--skip-plugins',
          'eslint',
          'which',
          '--mode',
          'production',
          '@components:Lazy',
        ),
      ),
    ).toBe('src/components/Lazy.vue\n')
  })
})

it('chunks-webpack-plugin lists a split chunk that is imported by alias', async () => {
  const app = new Project(CLI5, {
    ...APP,
    'vue.config.js': vueConfig(
      {},
      `${PRODUCTION} configureWebpack: {
      plugins: [new (require('chunks-webpack-plugin'))({ generateChunksManifest: true })],
      optimization: { splitChunks: { cacheGroups: { charts: { name: 'charts', test: /components.charts/, chunks: 'all', enforce: true } } } },
    }`,
    ),
  })
  await ok(app.service('build'))
  expect(JSON.parse(app.read('dist/chunks-manifest.json')).app.scripts).toContain('/js/charts.js')
  expect(markersIn(app.read('dist/js/charts.js'))).toEqual(['is-ring'])
})

it('Vue CLI 3.12 builds, follows a move and runs the commands', async () => {
  const app = new Project({ name: 'cli3', vue: 2, webpack: 4 }, APP)
  const server = await app.serve()
  await sleep(2000)
  app.move('src/components/charts/Ring.vue', 'src/components/moved/Ring.vue')
  await until(async () =>
    expect((await (await fetch(`${server.url}/app.js`)).text()).includes('moved/Ring.vue')).toBe(
      true,
    ),
  )
  await server.stop()
  for (const command of [
    'add-component UserCard',
    'alias sync',
    'alias check',
    'alias rewrite --to folder',
  ])
    await ok(app.service(...command.split(' ')))
  expect(app.read('src/main.js')).toContain('@components/moved/Ring.vue')
  expect(markersIn(await app.build())).toEqual(ALL)
})
