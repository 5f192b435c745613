// A path in a config that certainly names what moves is updated, in the form that it has.
import { emptyFiles } from '../support/folder'
import { CLI4 } from '../support/project'
import { typeScriptFiles } from '../support/sources'
import { config, JEST, styled, svg, TYPESCRIPT } from './types'
import type { Case } from './types'

const ENTRY = emptyFiles('src/admin/main.js', 'src/admin/page.js')

const CRUD = {
  'src/main.js': "import '@crud/table'\nimport './parts/Crud/form'",
  ...emptyFiles('src/parts/Crud/table.js', 'src/parts/Crud/form.js', 'src/parts/other.js'),
}
const alias = (target: string) =>
  config(`configureWebpack: { resolve: { alias: { '@crud': ${target} } } }`)
const COMPUTED = "path.resolve('src', 'parts', 'durC'.split('').reverse().join(''))"
const SPECS = emptyFiles('src/main.js', 'tests/unit/a.spec.js', 'tests/unit/setup.js')

export const CONFIGS: Case[] = [
  ...[
    ["['src', 'admin', 'main.js'].join('/')", 'src/office'],
    ["`src/${'admin'}/main.js`", 'src/office'],
    ["'src/admin/main.js'", 'src/${office}'],
  ].map(([code, to]) => ({
    name: `an entry that cannot be updated: ${code}, to ${to}`,
    files: { ...ENTRY, ...config(`pages: { admin: ${code} }`) },
    move: `src/admin ${to}`,
    refused: 'webpack looks for src/admin/main.js',
  })),
  {
    name: 'a page with its template, and names that only look like paths',
    host: CLI4,
    files: {
      ...config(
        "assetsDir: 'admin', pages: { admin: { entry: 'src/admin/main.js', template: 'src/admin/index.html', filename: 'admin.html', chunks: ['admin'] } }",
      ),
      ...ENTRY,
      'src/admin/index.html': `<link href="<%= require('../logo.svg') %>">`,
      'src/logo.svg': svg('logo'),
    },
    move: 'src/admin src/apps/',
    updated: {
      'vue.config.js':
        "assetsDir: 'admin', pages: { admin: { entry: 'src/apps/admin/main.js', template: 'src/apps/admin/index.html', filename: 'admin.html', chunks: ['admin']",
      'src/apps/admin/index.html': "require('../../logo.svg')",
    },
  },
  {
    name: 'pages from a glob, in a script that the config loads',
    files: {
      ...config("pages: require('./build/pages')"),
      'build/pages.js':
        "module.exports = { a: require('fast-glob').sync('./src/pages/*/main.js')[0] }",
      'src/pages/a/main.js': '',
    },
    move: 'src/pages src/sites',
    updated: { 'build/pages.js': "'./src/sites/*/main.js'" },
  },
  {
    name: 'a config that no longer loads',
    files: {
      'vue.config.js': "require(['.', 'tools', 'env'].join('/'))",
      ...emptyFiles('src/main.js', 'tools/env.js'),
    },
    move: 'tools/env.js tools/vars.js',
    refused: 'vue.config.js does not load after the move',
  },
  {
    name: 'a config that does not give the new place',
    files: {
      ...config("pluginOptions: { notes: { on: 'src/main.js' } }"),
      'src/main.js': '',
    },
    move: 'src/main.js src/start.js',
    refused: 'vue.config.js does not give src/start.js after the move',
  },
  {
    name: 'a load path',
    files: {
      ...config(
        "css: { loaderOptions: { scss: { additionalData: '@import \"vars\";', sassOptions: { includePaths: ['src/styles'] } } } }",
      ),
      'src/main.js': "import './App.vue'",
      'src/App.vue': styled('scss', "@import 'box';"),
      ...emptyFiles('src/styles/_vars.scss', 'src/styles/_box.scss'),
    },
    move: 'src/styles src/look',
    updated: {
      'vue.config.js': "\"vars\";', sassOptions: { includePaths: ['src/look']",
      'src/App.vue': "'box'",
    },
  },
  ...[{}, { host: CLI4 }].flatMap(host => {
    const files = {
      ...config(`chainWebpack(config) {
        config.module.rule('svg').exclude.add(path.resolve('src/icons'))
        config.module.rule('icons').test(/svg$/).include.add(path.resolve('src/icons')).end().use('inline').loader(path.resolve('inline.js'))
      }`),
      'inline.js': "module.exports = () => 'export default {}'",
      'src/main.js': "import './icons/a.svg'\nimport './assets/b.svg'",
      'src/icons/a.svg': svg('a'),
      'src/assets/b.svg': svg('b'),
    }
    const name = `a loader's include${host.host ? ' on cli4' : ''}`
    return [
      {
        ...host,
        name,
        files,
        move: 'src/icons src/assets/',
        updated: {
          'vue.config.js':
            "rule('icons').test(/svg$/).include.add(path.resolve('src/assets/icons'))",
        },
      },
      {
        ...host,
        name: `${name}, whose last file joins others`,
        files,
        move: 'src/icons/a.svg src/assets/',
        refused: 'is loaded by inline.js',
      },
    ]
  }),
  ...[
    ['src/parts src/kit', 'src/kit/Crud'],
    ['src/parts/Crud/table.js src/parts/Crud/form.js src/grid/', 'src/grid'],
  ].map(([move, fsPath]) => ({
    name: `an alias in each config, and ${move}`,
    files: {
      ...CRUD,
      ...alias("path.resolve(__dirname, 'src/parts/Crud')"),
      'jsconfig.json': {
        compilerOptions: { baseUrl: 'src', paths: { '@crud/*': ['parts/Crud/*'] } },
      },
      'jest.config.js':
        "module.exports = { moduleNameMapper: { '^@crud/(.*)$': '<rootDir>/src/parts/Crud/$1', '^~crud(.*)$': '<rootDir>/src/parts/Crud$1' } }",
      'webpack.ide.js': "module.exports = { resolve: { alias: { '@crud': './src/parts/Crud' } } }",
      'tests/unit/a.spec.js': "require('@crud/table')",
    },
    packages: JEST,
    move,
    updated: {
      'src/main.js': "import '@crud/table'",
      'tests/unit/a.spec.js': "'@crud/table'",
      'vue.config.js': `(__dirname, '${fsPath}')`,
      'jsconfig.json': `"${fsPath.slice(4)}/*"`,
      'jest.config.js': `'<rootDir>/${fsPath}/$1', '^~crud(.*)$': '<rootDir>/${fsPath}$1'`,
      'webpack.ide.js': `'./${fsPath}'`,
    },
  })),
  {
    name: 'the "alias" option',
    files: {
      ...CRUD,
      ...config("pluginOptions: { autoAlias: { alias: { '@crud': './src/parts/Crud' } } }"),
    },
    move: 'src/parts/Crud src/kit/Crud',
    updated: {
      'src/main.js': "'@crud/table'",
      'vue.config.js': "'./src/kit/Crud'",
      'jsconfig.json': './src/kit/Crud/*',
    },
  },
  {
    name: 'an alias that is computed',
    files: { ...CRUD, ...alias(COMPUTED) },
    move: 'src/parts/Crud src/kit/Crud',
    updated: { 'src/main.js': "'@/kit/Crud/table'", 'vue.config.js': COMPUTED },
    listed: ['vue.config.js:2', 'vue.config.js:2'],
  },
  {
    name: "an alias that Jest's config computes",
    files: {
      ...CRUD,
      ...alias("path.resolve('src/parts/Crud')"),
      'jest.config.js': `const path = require('path')\nmodule.exports = { moduleNameMapper: { '^@crud/(.*)$': ${COMPUTED} + '/$1' } }`,
    },
    packages: JEST,
    move: 'src/parts/Crud src/kit/Crud',
    refused: "Jest's config does not give src/kit/Crud after the move",
  },
  {
    name: "Jest's setup file and its pattern",
    files: {
      ...SPECS,
      'jest.config.js':
        "module.exports = { setupFiles: ['./tests/unit/setup'], testMatch: ['<rootDir>/tests/unit/*.spec.js'] }",
    },
    packages: JEST,
    manifest: { scripts: { test: 'jest tests/unit' } },
    move: 'tests/unit spec',
    updated: {
      'jest.config.js': "['./spec/setup'], testMatch: ['<rootDir>/spec/*.spec.js']",
      'package.json': 'jest spec',
    },
  },
  {
    name: "Jest's config in package.json",
    files: SPECS,
    packages: JEST,
    manifest: { jest: { setupFilesAfterEnv: ['<rootDir>/tests/unit/setup.js'] } },
    move: 'tests/unit/setup.js tests/',
    updated: { 'package.json': '<rootDir>/tests/setup.js' },
  },
  {
    name: 'a setup file that is computed',
    files: {
      ...SPECS,
      'jest.config.js':
        "module.exports = { setupFiles: ['setup'].map(name => `./tests/unit/${name}`) }",
    },
    packages: JEST,
    move: 'tests/unit/setup.js tests/',
    refused: 'Jest looks for tests/unit/setup.js',
  },
  {
    name: 'an alias through an alias, and the entry as a refusal gives it',
    files: {
      ...config(`configureWebpack: { entry: { app: './src/main.js' },
  resolve: { alias: { kit: '@/parts/kit' } } }`),
      'src/main.js': "import 'kit/knob.js'",
      'src/parts/kit/knob.js': '',
    },
    move: 'src/main.js src/parts src/app/',
    updated: { 'vue.config.js': "kit: '@/app/parts/kit'", 'src/app/main.js': "'kit/knob.js'" },
  },
  {
    name: "Vitest's config",
    files: {
      ...SPECS,
      'vitest.config.mjs':
        "export default { test: { include: ['tests/unit/*.spec.js'], setupFiles: new URL('./tests/unit/setup.js', import.meta.url).pathname } }",
    },
    move: 'tests/unit spec',
    updated: { 'vitest.config.mjs': "['spec/*.spec.js'], setupFiles: new URL('./spec/setup.js'" },
  },
  {
    name: "Vite's aliases, Tailwind's glob, and a place that is yet to be written",
    files: {
      ...config("outputDir: 'lib/out'"),
      'vite.config.mjs':
        "export default { resolve: { alias: { a: fileURLToPath(new URL('./lib', import.meta.url)), b: '/lib' } } }",
      'tailwind.config.js': "module.exports = { content: ['./lib/*.js'] }",
      ...emptyFiles('src/main.js', 'lib/a.js'),
    },
    manifest: { scripts: { make: 'make -o lib/new.js' } },
    move: 'lib core',
    updated: {
      'vue.config.js': "'core/out'",
      'vite.config.mjs': "new URL('./core', import.meta.url)), b: '/core'",
      'tailwind.config.js': "'./core/*.js'",
      'package.json': 'core/new.js',
    },
  },
  {
    name: "Storybook's glob",
    files: {
      '.storybook/main.js': "module.exports = { stories: ['../src/demos/**/*.@(js|ts)'] }",
      ...emptyFiles('src/main.js', 'src/demos/a.js'),
    },
    move: 'src/demos src/gallery',
    updated: { '.storybook/main.js': "'../src/gallery/**/*.@(js|ts)'" },
  },
  {
    name: "tsconfig's include and what it extends",
    files: {
      'tsconfig.json': {
        ...typeScriptFiles(3, { types: [] })['tsconfig.json'],
        extends: './types/base',
        include: ['src', 'types'],
      },
      'types/base.json': {},
      'types/env.d.ts': 'declare const VERSION: number',
      'src/main.ts': 'export default VERSION',
    },
    packages: TYPESCRIPT,
    move: 'types typings',
    updated: { 'tsconfig.json': '"./typings/base"' },
  },
  {
    name: 'a page of Vite',
    files: {
      'index.html': '<script type="module" src="/src/vite/start.js"></script>',
      ...emptyFiles('src/main.js', 'src/vite/start.js', 'vite.config.js'),
    },
    move: ['src/vite', 'src/for vite'],
    updated: { 'index.html': 'src="/src/for%20vite/start.js"' },
  },
  {
    name: 'a file of public, when forced',
    files: {
      'public/index.html':
        '<link href="<%= BASE_URL %>a.css?v=1"><!-- <link href="a.css"> --><a href=a.css>',
      ...emptyFiles('src/main.js', 'public/a.css'),
    },
    move: '--force public/a.css public/css/',
    updated: {
      'public/index.html': '%>css/a.css?v=1"><!-- <link href="a.css"> --><a href=css/a.css>',
    },
  },
  {
    name: 'a copied folder, and the place that it is copied to',
    files: {
      ...config(
        "configureWebpack: { plugins: [new (require('copy-webpack-plugin'))({ patterns: [{ from: 'static/img', to: 'static/img' }] })] }",
      ),
      ...emptyFiles('src/main.js', 'static/img/a.png'),
    },
    move: 'static/img static/pictures',
    updated: { 'vue.config.js': "{ from: 'static/pictures', to: 'static/img' }" },
    listed: ['vue.config.js:2'],
  },
  {
    name: "an alias's name and a URL, which are spelt as its folder is",
    files: {
      ...config(`chainWebpack: it => void it.resolve.alias.set('api', path.resolve('api')),
        pluginOptions: { mine: res => [\`\${process.env.HOST}/api\`, res.redirect('/api')] }`),
      '.eslintrc.json': { settings: { alias: [['api', './api']] } },
      '.eslintignore': '/api\napi/a.js\n',
      'src/main.js': "import 'api/a'",
      'api/a.js': '',
    },
    move: 'api src/net',
    listed: ['vue.config.js:3'],
    updated: {
      'vue.config.js':
        "set('api', path.resolve('src/net')),\n        pluginOptions: { mine: res => [`${process.env.HOST}/api`, res.redirect('/api')",
      '.eslintrc.json': '"api",',
      '.eslintignore': '/src/net\nsrc/net/a.js\n',
      'src/main.js': "'api/a'",
    },
  },
  {
    name: 'the default entry, which only a script for lint names',
    files: emptyFiles('src/main.js'),
    manifest: { scripts: { build: 'eslint src/main.js && vue-cli-service build' } },
    move: 'src/main.js src/start.js',
    refused: 'webpack looks for src/main.js',
  },
  {
    name: 'a document',
    files: {
      'README.md': 'All is in src/ and lib/.\nSee lib/a.js.',
      'CHANGELOG.md': 'Add lib/a.js',
      ...emptyFiles('src/main.js', 'lib/a.js', 'lib/c.js'),
    },
    move: 'lib/a.js src/b.js',
    listed: ['README.md:2'],
    updated: { 'README.md': 'lib/a.js' },
  },
]
