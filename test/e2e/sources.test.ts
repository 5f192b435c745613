// Which files are the app's, and which of them its config and plugins may take.
import { describe, expect, it } from 'vitest'
import { emptyFiles } from '../support/folder'
import { PACKAGE } from '../support/places'
import { ok, run } from '../support/process'
import { CLI5, Project, vueConfig } from '../support/project'
import { BIN, VITE_HOSTS, viteConfig, ViteProject } from '../support/vite-project'

async function reportOf(app: { dir: string }) {
  const { stdout, output } = await run(process.execPath, [BIN, 'unused', '--json'], app.dir)
  expect(stdout, output).not.toBe('')
  return JSON.parse(stdout)
}
const pathsOf = (list: { path: string }[]) => list.map(({ path }) => path)
const page = (script: string) => `<script type="module" src="${script}"></script>\n`

describe('with no src of its own', () => {
  const OTHERS = {
    '.gitignore': 'data\nvendor\n',
    ...emptyFiles('data/prod.db', 'data/uploads/a.png', 'api/orders.js', 'migrations/001.sql'),
    ...emptyFiles('public/robots.txt', 'public/a.png', 'server.js'),
  }
  const LAYOUTS = {
    'one folder': {
      root: 'app',
      files: {
        'index.html': page('/app/main.js'),
        'app/main.js': "import '../package.json'\nimport '../vendor/lib.js'",
        ...emptyFiles('vendor/lib.js', 'app/old/a.js'),
      },
      unused: ['app/old/a.js'],
    },
    'the top': {
      root: '.',
      files: {
        'index.html': page('/main.js'),
        'main.js': "import './parts/a.js'\nimport './api/rules.js'",
        'api/rules.js': '',
        'server.js': "serve(path.join(__dirname, 'parts', 'icons'))",
        ...emptyFiles('parts/a.js', 'parts/old.js', 'parts/icons/a.svg'),
      },
      unused: ['parts/old.js'],
    },
    "Laravel's": {
      root: 'resources',
      alias: "{ find: '~', replacement: new URL('./resources/js', import.meta.url).pathname }",
      code: `build: { rollupOptions: { input: ['resources/js/app.js'] } },
        optimizeDeps: { entries: ['resources/js/**/*.js'] }`,
      files: {
        'index.html': '',
        'resources/js/app.js': "import '../css/app.css'",
        ...emptyFiles(
          'resources/css/app.css',
          'resources/js/old.js',
          'resources/views/a.blade.php',
        ),
      },
      unused: ['resources/js/old.js'],
    },
    "Maven's": {
      root: 'src/main/webapp',
      code: "root: 'src/main/webapp'",
      files: {
        'src/main/webapp/index.html': page('/main.js'),
        ...emptyFiles(
          'src/main/webapp/main.js',
          'src/main/webapp/old.js',
          'src/main/kotlin/Api.kt',
        ),
        ...emptyFiles('src/main/resources/application.yml', 'src/main/resources/schema.json'),
      },
      unused: ['src/main/webapp/old.js'],
    },
  }

  it.each(Object.keys(LAYOUTS))('only the sources count, and init finds them: %s', async name => {
    const { root, alias, code, files, unused } = LAYOUTS[name]
    const app = new ViteProject('vite8', {
      ...OTHERS,
      ...viteConfig({ plugins: '', alias, code }),
      ...files,
    })
    expect((await reportOf(app)).unused).toEqual(unused)
    await ok(app.alias('init'))
    expect(app.read('vite.config.js')).toContain(`root: '${root}' })`)
    expect((await reportOf(app)).unused).toEqual(unused)
  })

  it('so it is under Vue CLI, with the options of package.json', async () => {
    const files = {
      ...OTHERS,
      ...emptyFiles('client/main.js', 'client/old.js', 'client/blocks/a.js', 'src/server.js'),
      'vue.config.js': vueConfig({}, "pages: { index: 'client/main.js' }"),
    }
    const app = new Project(CLI5, files, { manifest: { autoAlias: { keep: ['blocks'] } } })
    expect(await reportOf(app)).toMatchObject({ unused: ['client/old.js'], maybe: [] })
  })
})

describe('a file that the config does not name', () => {
  /** `src/hidden.<extension>`, so that no search finds it. */
  const hidden = (extension: string) => `path.resolve(atob('${btoa(`src/hidden.${extension}`)}'))`
  const IMPORTS = "import fs from 'node:fs'\n"
  const FILES = { 'src/main.js': "import './a.css'", 'src/a.css': 'a { top: 0 }', 'src/old.js': '' }

  it.each(VITE_HOSTS)('is kept for a plugin of PostCSS, with %s', async host => {
    const app = new ViteProject(host, {
      ...FILES,
      ...emptyFiles('src/hidden.json', 'src/hidden.png'),
      'src/old.css': "@import './part.css';",
      'src/part.css': '',
      'postcss.config.js': `${IMPORTS}import path from 'node:path'
        export default { plugins: [{ postcssPlugin: 'own', Once(root) {
          fs.readFileSync(${hidden('json')})
          root.append('b { background: url(' + ${hidden('png')} + ') }')
        } }] }`,
    })
    expect((await reportOf(app)).unused).toEqual(['src/old.css', 'src/old.js', 'src/part.css'])
  })

  it.each(VITE_HOSTS)('is kept for a plugin of workers, with %s', async host => {
    const plugin = `{ name: 'own', resolveId: id => id === 'virtual:own' ? '\\0own' : null,
      load: id => id === '\\0own' ? 'import ' + JSON.stringify(${hidden('js')}) : null }`
    const app = new ViteProject(host, {
      ...viteConfig({ code: `worker: { plugins: () => [${plugin}] }` }),
      ...emptyFiles('src/hidden.js', 'src/old.js'),
      'src/main.js': "import Job from './job.js?worker'\nnew Job()",
      'src/job.js': "import 'virtual:own'",
    })
    expect(await reportOf(app)).toMatchObject({ unused: ['src/old.js'], maybe: [] })
  })

  it.each([
    "{ name: 'own', closeBundle() { for (const name of fs.readdirSync(folder)) console.log(name) } }",
    "copy({ targets: [{ from: path.resolve('src') }] })",
    'walker()',
  ])('may be copied by %s', async plugins => {
    const imports = `${IMPORTS}import { copy, walker } from 'packaged'\nconst folder = path.resolve('src')`
    const app = new ViteProject('vite8', {
      ...FILES,
      ...viteConfig({ imports, plugins }),
      'node_modules/packaged/package.json': { name: 'packaged', type: 'module', main: 'index.js' },
      'node_modules/packaged/index.js': `export const copy = () => ({ name: 'a' })
        export const walker = () => ({ name: 'b', writeBundle() { walk(join(root, 'src')) } })`,
    })
    const { unused, maybe } = await reportOf(app)
    expect([unused, pathsOf(maybe)]).toEqual([[], ['src/old.js']])
  })

  it('is kept for a packaged plugin that goes by text of its own', async () => {
    const app = new ViteProject('vite8', {
      ...viteConfig({ imports: "import inject from 'packaged'", plugins: 'inject()' }),
      ...emptyFiles('src/hidden.js', 'src/old.js'),
      'src/main.js': "import './a.js'",
      'src/a.js': 'console.log("@inject")',
      'node_modules/packaged/package.json': { name: 'packaged', type: 'module', main: 'index.js' },
      'node_modules/packaged/index.js': `export default () => ({ name: 'inject',
        transform: code => code.includes('@inject') ? 'import "./hidden.js"' : null })`,
    })
    expect(await reportOf(app)).toMatchObject({ unused: ['src/old.js'], maybe: [] })
  })

  it('is not held by a plugin that scans all the code', async () => {
    const plugins = `{ name: 'own', buildStart() { fs.readdirSync('src').forEach(name => fs.readFileSync('src/' + name)) } }`
    const app = new ViteProject('vite8', { ...FILES, ...viteConfig({ imports: IMPORTS, plugins }) })
    expect((await reportOf(app)).unused).toEqual(['src/old.js'])
  })

  it('may be a service worker, and what comes before each style is in use', async () => {
    const code = `css: { preprocessorOptions: { scss: { additionalData: '@use "@/tones" as *;' } } }`
    const files = {
      ...FILES,
      ...viteConfig({ code }),
      ...emptyFiles('src/sw.js', 'src/_tones.scss'),
    }
    const devDependencies = { vite: '*', 'vite-plugin-pwa': '*', [PACKAGE]: '*' }
    const { unused, maybe } = await reportOf(new ViteProject('vite8', files, { devDependencies }))
    expect([unused, pathsOf(maybe)]).toEqual([['src/old.js'], ['src/sw.js']])
  })
})

it('keeps each variant of a file that a plugin picks by a variable', async () => {
  const plugins = `{ name: 'brand', enforce: 'pre', async resolveId(id, importer) {
    if (!process.env.BRAND || !id.includes('logo')) return null
    return (await this.resolve(id, importer)).id.replace(/(?=js$)/, process.env.BRAND + '.')
  } }`
  const files = {
    ...viteConfig({ plugins }),
    ...emptyFiles('src/logo.js', 'src/logo.acme.js', 'src/logo.beta.js', 'src/main.old.js'),
    'src/main.js': "import './logo.js'",
  }
  const app = new ViteProject('vite8', files, { scripts: { acme: 'BRAND=acme vite build' } })
  expect(await reportOf(app)).toMatchObject({
    unused: ['src/main.old.js'],
    maybe: [{ path: 'src/logo.beta.js', reason: expect.stringContaining('logo.acme.js') }],
  })
})
