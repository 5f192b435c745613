// A place is part of a file's meaning: a move that changes it is refused, and a harmless one is not.
import { emptyFiles } from '../support/folder'
import { CLI4, sfc } from '../support/project'
import { config, HARMLESS, moves, styled, svg } from './types'
import type { Case } from './types'

const ICON_RULE = `chainWebpack(config) {
  config.module.rule('svg').exclude.add(path.resolve('src', 'ico' + 'ns'))
  config.module.rule('inline').test(/svg$/).include.add(path.resolve('src', 'ico' + 'ns')).end().use('inline').loader(path.resolve('inline.js'))
}`
const ICONS = {
  'inline.js': "module.exports = () => 'export default {}'",
  'src/main.js': "import './assets/logo.svg'",
  'src/assets/logo.svg': svg('logo'),
  'src/assets/dead.svg': svg('dead'),
}

const PAGES = {
  'src/main.js':
    "import './Badge.vue'\nconst page = name => import('@/views/' + name)\npage('shop/Shop')",
  'src/menu.yml': 'page: shop/Till',
  'src/views/shop/Shop.vue': "<script>import './Price.vue'; import './Till.vue'</script>",
  'src/views/shop/Price.vue': sfc('price'),
  'src/views/shop/Till.vue': sfc('till'),
  'src/views/FromServer.vue': sfc('page'),
  'src/Badge.vue': sfc('badge'),
}

export const PATHS: Case[] = [
  ...[{}, { host: CLI4 }].flatMap(host =>
    moves(
      `a rule for one folder${host.host ? ' on cli4' : ''}`,
      { ...host, files: { ...config(ICON_RULE), ...ICONS } },
      {
        'src/assets/logo.svg src/icons/': 'and would be loaded by inline.js',
        'src/assets/logo.svg src/images/': HARMLESS,
        'src/assets/dead.svg src/icons/': HARMLESS,
      },
    ),
  ),
  ...moves(
    'a rule of production alone',
    {
      files: {
        ...ICONS,
        ...config(ICON_RULE.replace('{', "{ if (process.env.NODE_ENV !== 'production') return")),
      },
    },
    { 'src/assets/logo.svg src/icons/': 'would be loaded by inline.js' },
  ),
  ...moves(
    'a new name',
    { files: { 'src/main.js': "import './n'\nimport './a.css'", 'src/n.js': '', 'src/a.css': '' } },
    {
      'src/n.js src/n.ts': 'that the build has no loader for',
      'src/a.css src/a.module.css': 'as a CSS module',
      'src/a.css src/a.scss': HARMLESS,
    },
  ),
  ...moves(
    'a path that the config computes',
    {
      files: {
        ...config(
          "css: { loaderOptions: { scss: { additionalData: `@import '@/${'EMEHT'.toLowerCase().split('').reverse().join('')}';` } } }",
        ),
        ...emptyFiles('src/main.js', 'src/_theme.scss'),
      },
      unused: [],
    },
    { 'src/_theme.scss src/styles/': "the build's config looks for src/_theme.scss" },
  ),
  ...moves(
    "a config's glob",
    {
      files: {
        ...config(
          "pluginOptions: { resources: { patterns: [path.resolve(__dirname, './src/styles/*.scss')] } }",
        ),
        ...emptyFiles('src/main.js', 'src/styles/a.scss', 'src/styles/b.scss', 'src/c.scss'),
      },
      unused: ['src/c.scss'],
    },
    {
      'src/styles/a.scss src/styles/deep/': 'would leave the glob',
      'src/c.scss src/styles/': 'would enter the glob',
      'src/styles/a.scss src/styles/z.scss': HARMLESS,
    },
  ),
  ...moves(
    'a computed import',
    { files: PAGES },
    {
      'src/views/shop/Price.vue src/parts/': HARMLESS,
      'src/views/shop/Price.vue src/views/shop/Cost.vue': HARMLESS,
      'src/Badge.vue src/views/shop/': HARMLESS,
      'src/views/shop/Till.vue src/parts/': 'would leave',
      'src/views/FromServer.vue src/parts/': 'would leave',
      'src/views/shop/Shop.vue src/views/shop/Store.vue':
        'the key ./shop/Shop.vue would change to ./shop/Store.vue',
    },
  ),
  {
    name: 'a page of a computed import, when forced',
    files: PAGES,
    move: '--force src/views/shop/Shop.vue src/parts/',
    listed: ['src/main.js:3'],
  },
  ...moves(
    'import.meta.glob',
    {
      files: {
        ...emptyFiles('src/app/mods/a.js'),
        'src/main.js': "import './app/all.js'",
        'src/app/all.js': "import.meta.glob('./mods/*.js')",
      },
    },
    {
      'src/app/mods/a.js src/app/': "would leave the glob './mods/*.js' at src/app/all.js:1",
      'src/app/mods/a.js src/app/mods/b.js': 'would get another key',
      'src/app/all.js src/': 'would leave the glob',
      'src/app src/core': HARMLESS,
    },
  ),
  ...moves(
    'a glob of Stylus',
    {
      files: {
        'src/main.js': "import './App.vue'",
        'src/App.vue': styled('stylus', "@import 'parts/*'"),
        ...emptyFiles('src/parts/a.styl', 'src/parts/b.styl'),
      },
      unused: [],
    },
    { 'src/parts/a.styl src/parts/deep/': "would leave the glob 'parts/*'" },
  ),
  ...moves(
    'the entry that no config names',
    { files: emptyFiles('src/main.js') },
    { 'src/main.js src/app/': "configureWebpack: { entry: { app: './src/main.js' } }" },
  ),
  {
    name: 'a stylesheet with declarations',
    files: {
      'src/main.js': "import './card.module.css'",
      ...emptyFiles('src/card.module.css'),
      'src/card.module.css.d.ts': 'export {}',
    },
    move: 'src/card.module.css src/ui/box.module.css',
    updated: { 'src/ui/box.module.css.d.ts': 'export {}' },
  },
  ...['./all', './all/link'].flatMap(folder =>
    moves(
      `a context over ${folder}, with a link to a folder`,
      {
        files: {
          'src/main.js': `require.context('${folder}', true, /js$/)`,
          ...emptyFiles('src/real/a.js', 'src/x.js'),
        },
        prepare: app => app.link('src/all/link', '../real'),
      },
      {
        'src/x.js src/real/': 'reads through the link src/all/link',
        'src/real/a.js src/': 'the link src/all/link would no longer point',
        'src/x.js src/y.js': HARMLESS,
      },
    ),
  ),
]
