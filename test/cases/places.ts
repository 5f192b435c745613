// A place is part of a file's meaning: a move that changes it is refused, and a harmless one is not.
import { execFileSync } from 'node:child_process'
import { emptyFiles } from '../support/folder'
import { CLI4, sfc } from '../support/project'
import type { Project } from '../support/project'
import { typeScriptFiles } from '../support/sources'
import { config, JEST, styled, svg, TYPESCRIPT } from './types'
import type { Case } from './types'

/** One project, with the cause that refuses each move. With none, the move is harmless. */
function moves(
  name: string,
  project: Omit<Case, 'name'>,
  causes: Record<string, string | undefined>,
): Case[] {
  return Object.entries(causes).map(([move, refused]) => ({
    ...project,
    name: `${name}: ${move}`,
    move,
    refused,
  }))
}

/** Vue CLI loads each plugin that is declared. Only its name counts here. */
const declared = (plugin: string) => ({
  [`node_modules/${plugin}/index.js`]: 'module.exports = () => {}',
})

const HARMLESS = undefined
const git = (app: Project, ...args: string[]) =>
  execFileSync('git', ['-c', 'user.name=test', '-c', 'user.email=test', ...args], {
    cwd: app.dir,
    stdio: 'pipe',
  })
const SPECS = emptyFiles(
  'src/main.js',
  'src/help.js',
  'tests/unit/a.spec.js',
  'tests/unit/b.spec.js',
)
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
  {
    name: 'a file whose name only resembles a lock file',
    files: emptyFiles('src/main.js', 'clock.png'),
    move: 'clock.png src/',
  },
  ...moves(
    'Jest',
    {
      packages: JEST,
      files: {
        ...SPECS,
        ...emptyFiles('src/__mocks__/help.js', 'tests/unit/__snapshots__/a.spec.js.snap'),
        'jest.config.js':
          "module.exports = { preset: '@vue/cli-plugin-unit-jest/presets/no-babel' }",
      },
    },
    {
      'tests/unit/a.spec.js lib/': 'is run as a test by Jest, and lib/a.spec.js would not be',
      'src/help.js src/__tests__/': 'would be run as a test',
      'src/__mocks__/help.js src/fakes/': 'is the mock of src/help.js',
      'tests/unit/a.spec.js tests/unit/deep/c.spec.js': HARMLESS,
      'src/help.js src/lib/aid.js': HARMLESS,
    },
  ),
  ...moves(
    'Mocha',
    {
      packages: ['@vue/cli-plugin-unit-mocha'],
      files: { ...SPECS, ...declared('@vue/cli-plugin-unit-mocha') },
    },
    {
      'tests/unit/a.spec.js lib/': 'run as a test by Mocha',
    },
  ),
  ...moves(
    "tsconfig's include",
    {
      packages: TYPESCRIPT,
      files: {
        'tsconfig.json': {
          ...typeScriptFiles(3, { types: [] })['tsconfig.json'],
          include: ['src/*.ts', 'src/types/*.d.ts'],
        },
        'src/main.ts': "import { a } from './a'\nexport default a + VERSION",
        'src/a.ts': 'export const a = 1',
        'src/types/env.d.ts': 'declare const VERSION: number',
      },
    },
    {
      'src/types/env.d.ts src/types/deep/': 'is read by tsconfig.json for what it declares',
      'src/types/env.d.ts src/types/globals.d.ts': HARMLESS,
      'src/a.ts src/lib/': HARMLESS,
    },
  ),
  ...moves(
    'unplugin-vue-components',
    {
      packages: ['unplugin-vue-components'],
      files: {
        'src/main.js': "import './App.vue'",
        'src/App.vue':
          "<template><user-badge /><Ring /></template><script setup>import Ring from './components/Ring.vue'</script>",
        'src/components/UserBadge.vue': sfc('badge'),
        'src/components/Ring.vue': sfc('ring'),
      },
      unused: [],
    },
    {
      'src/components/UserBadge.vue src/widgets/':
        'is imported by unplugin-vue-components for <UserBadge>',
      'src/components/UserBadge.vue src/components/user/UserBadge/index.vue': HARMLESS,
      'src/components/Ring.vue src/widgets/': HARMLESS,
    },
  ),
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
    "a plugin's option",
    {
      files: {
        ...config("pluginOptions: { i18n: { localeDir: 'locales' } }"),
        'src/main.js': '',
        'src/locales/en.json': '{}',
      },
    },
    { 'src/locales/en.json src/': 'pluginOptions.i18n.localeDir' },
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
    "Storybook's glob",
    {
      files: {
        '.storybook/main.js': "module.exports = { stories: ['../src/demos/**/*.@(js|ts)'] }",
        'src/demos/a.js': "import '../Ring.vue'",
        ...emptyFiles('src/main.js', 'src/Ring.vue', 'src/demos/dead.css'),
      },
      unused: ['src/demos/dead.css'],
    },
    {
      'src/demos/a.js src/': 'at .storybook/main.js:1',
      'src/demos/a.js src/demos/more/': HARMLESS,
    },
  ),
  ...moves(
    'git',
    {
      files: {
        '.gitignore': 'src/config/keys.js\n*.local.js\nnode_modules\n',
        'src/own/.gitignore': 'secret.js',
        ...emptyFiles(
          'src/main.js',
          'src/config/keys.js',
          'src/config/a.local.js',
          'src/config/open.js',
          'src/own/secret.js',
        ),
      },
      prepare: app => git(app, 'init'),
    },
    {
      'src/config src/settings':
        'src/config/keys.js is ignored by git, and src/settings/keys.js would not be',
      'src/config/open.js src/open.local.js': 'would be ignored by git',
      'src/own/.gitignore src/': 'found as the .gitignore of src/own',
      'src/config/a.local.js src/': HARMLESS,
      'src/own src/mine': HARMLESS,
    },
  ),
  ...moves(
    'the list of a linked work tree',
    {
      files: emptyFiles('src/main.js', 'src/a.js'),
      prepare(app) {
        git(app, 'init', '../main')
        git(app, '-C', '../main', 'commit', '--allow-empty', '-m', 'first')
        git(app, '-C', '../main', 'worktree', 'add', '../linked')
        app.move('../linked/.git', '.git')
        app.write({ '../main/.git/info/exclude': 'drafts/\n' })
      },
    },
    { 'src/a.js src/drafts/': 'would be ignored by git' },
  ),
  ...moves(
    'what Jest lists',
    {
      packages: JEST,
      files: {
        ...SPECS,
        'tests/unit/data.txt': '',
        'jest.config.js':
          "module.exports = { testMatch: ['**/tests/unit/**'], modulePathIgnorePatterns: ['/later/'] }",
      },
    },
    {
      'tests/unit/data.txt tests/data/': HARMLESS,
      'tests/unit/a.spec.js tests/unit/later/':
        'taken back: tests/unit/a.spec.js is run as a test by Jest',
    },
  ),
  ...moves(
    'the entry that no config names',
    { files: emptyFiles('src/main.js') },
    { 'src/main.js src/app/': "configureWebpack: { entry: { app: './src/main.js' } }" },
  ),
  ...moves(
    'a submodule',
    {
      files: emptyFiles('src/main.js', 'src/shared/a.js', 'src/shared/b.js'),
      prepare(app) {
        git(app, 'init')
        for (const args of [['init'], ['add', '.'], ['commit', '-m', 'all']])
          git(app, '-C', 'src/shared', ...args)
        git(app, 'submodule', 'add', './src/shared', 'src/shared')
        git(app, 'submodule', 'absorbgitdirs')
      },
    },
    {
      'src/shared src/lib/shared': 'part of the git submodule at src/shared',
      'src/shared/a.js src/': 'part of the git submodule',
      'src/shared/a.js src/shared/c.js': HARMLESS,
    },
  ),
  ...moves(
    'what is found by its name',
    {
      files: emptyFiles(
        'src/main.js',
        'public/img/logo.png',
        '.env',
        'src/old/.postcssrc',
        'src/old/a.css',
      ),
    },
    {
      'public/img/logo.png public/pictures/':
        'is served as /img/logo.png, and would be served as /pictures/logo.png',
      '.env config/': 'is found as the .env of the project',
      'src/old/a.css src/': 'is compiled under src/old/.postcssrc',
      'src/old src/legacy': HARMLESS,
    },
  ),
  ...moves(
    'a component that calls itself',
    {
      files: {
        'src/main.js': "import './Tree.vue'\nimport './Named.vue'",
        'src/Tree.vue':
          '<template><Tree v-if="deep" /></template><script setup>defineProps(["deep"])</script>',
        'src/Named.vue':
          "<template><Named v-if='false' /></template><script>export default { name: 'Named' }</script>",
      },
    },
    {
      'src/Tree.vue src/Branch.vue':
        'is what <Tree> stands for in its own template, and src/Branch.vue would not be. Pass --rename',
      '--rename src/Tree.vue src/Branch.vue': HARMLESS,
      'src/Tree.vue src/tree/index.vue': '<Tree>',
      'src/Tree.vue src/ui/tree.vue': HARMLESS,
      'src/Named.vue src/Other.vue': HARMLESS,
    },
  ),
  ...moves(
    'vue-cli-plugin-vuetify',
    {
      packages: ['vue-cli-plugin-vuetify'],
      files: {
        ...emptyFiles('src/main.js', 'src/sass/variables.scss'),
        ...declared('vue-cli-plugin-vuetify'),
      },
    },
    { 'src/sass src/theme': 'is found by vue-cli-plugin-vuetify', 'src/sass src/styles': HARMLESS },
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
  ...[
    ['src/types/ms.d.ts src/', 'the types of the package ms'],
    ['src/types/ms.d.ts src/types/ms/index.d.ts', undefined],
    ['typings/shop/index.d.ts typings/shop.d.ts', 'for what it declares'],
    ['typings/shop typings/store', undefined],
  ].map(([move, refused]) => ({
    name: `types by paths and typeRoots: ${move}`,
    files: {
      'tsconfig.json': {
        compilerOptions: {
          baseUrl: '.',
          paths: { '*': ['src/types/*'] },
          typeRoots: ['./typings'],
        },
        include: ['src/**/*.ts'],
      },
      'src/main.ts': "import ms from 'ms'",
      'src/types/ms.d.ts': 'export default function ms(): number',
      'typings/shop/index.d.ts': 'interface Shop {}',
    },
    packages: TYPESCRIPT,
    move,
    refused,
  })),
  ...[
    ['tests/unit/api/a.spec.js tests/unit/net/', 'picked by the script api'],
    ['tests/unit/api/a.spec.js tests/unit/api/deep/', undefined],
    ['src/used.js src/vendor/', "passed over by Jest's transform"],
    ['src/untested.js src/vendor/', undefined],
  ].map(([move, refused]) => ({
    name: `Jest's patterns for paths: ${move}`,
    files: {
      'jest.config.js': "module.exports = { transformIgnorePatterns: ['/vendor/'] }",
      'tests/unit/api/a.spec.js': "import '../../../src/used'",
      ...emptyFiles('src/main.js', 'src/used.js', 'src/untested.js', 'tests/unit/api/b.spec.js'),
    },
    packages: JEST,
    manifest: { scripts: { api: 'vue-cli-service test:unit --testPathPattern=unit/api' } },
    move,
    refused,
  })),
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
        'src/real/a.js src/': 'the link src/all/link would no longer lead',
        'src/x.js src/y.js': HARMLESS,
      },
    ),
  ),
]
