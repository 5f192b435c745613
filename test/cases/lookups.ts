// Each reader looks up for itself, and a move updates what any of them finds.
import { emptyFiles } from '../support/folder'
import { CLI4 } from '../support/project'
import { typeScriptFiles } from '../support/sources'
import { config, JEST, styled, svg, TYPESCRIPT } from './types'
import type { Case } from './types'

const APP = { 'src/main.js': "import './App.vue'" }
const BY_MODE = {
  ...config(
    "configureWebpack: { resolve: { alias: { '@api': path.resolve(process.env.NODE_ENV === 'production' ? 'src/live' : 'src/mock') } } }",
  ),
  'src/main.js': "import '@api/user'",
  ...emptyFiles('src/live/user.js', 'src/mock/user.js', 'src/live/dead.js', 'src/mock/dead.js'),
}
const LOAD_PATHS = config(
  "css: { loaderOptions: { scss: { sassOptions: { includePaths: ['src/styles'] } } } }",
)
const MAPPED = {
  'jest.config.js':
    "module.exports = { moduleNameMapper: { '^@fixtures/(.*)$': '<rootDir>/tests/fixtures/$1' } }",
  'tests/unit/a.spec.js': "require('@fixtures/user')",
  ...emptyFiles('src/main.js', 'tests/fixtures/user.js'),
}
const PRELUDE = {
  ...config(`css: { loaderOptions: { scss: { additionalData: '@import "@/styles/mixins";' } } }`),
  'src/main.js': "import './views/Home.vue'\nimport './views/Plain.vue'",
  'src/styles/_mixins.scss': "@mixin paper { background: url('../assets/bg.svg') }",
  'src/views/Home.vue': styled('scss', 'p { @include paper }'),
  'src/views/Plain.vue': styled('scss', 'p { top: 0 }'),
  'src/assets/bg.svg': svg('bg'),
}

/** `code` stands in `file` and asks for src/lib/`name`, which then moves to src/kit. */
const escaped = (file: string, code: string, name: string, more: Partial<Case> = {}): Case => ({
  name: code,
  files: {
    'src/main.js': `import './${file}'`,
    [`src/${file}`]: code,
    [`src/lib/${name}`]: name.endsWith('.svg') ? svg('a') : '',
  },
  unused: [],
  move: 'src/lib src/kit',
  updated: { [`src/${file}`]: code.replace('lib', 'kit') },
  ...more,
})

const toSpaces = (file: string, code: string, updated: string, more: Partial<Case> = {}): Case => ({
  ...escaped(file, code, 'a.svg', more),
  name: `${code}, toward a name with a space${more.host ? ` on ${more.host.name}` : ''}`,
  move: ['src/lib', 'src/my images'],
  updated: { [`src/${file}`]: updated },
})

export const LOOKUPS: Case[] = [
  ...['src/mock/user.js', 'src/live/user.js'].map(file => ({
    name: `an alias that differs by mode, and ${file}`,
    files: BY_MODE,
    unused: ['src/live/dead.js', 'src/mock/dead.js'],
    move: `${file} src/fixtures/`,
    refused: "'@api/user' cannot be rewritten",
  })),
  {
    name: 'a file that would capture an import in one mode alone',
    files: {
      ...BY_MODE,
      'src/main.js': "import '@api'",
      ...emptyFiles('src/live/index.js', 'src/mock/index.js', 'src/x.js'),
    },
    move: 'src/x.js src/live.js',
    updated: { 'src/main.js': "'@api/index" },
  },
  {
    name: 'a file that would capture an import under another name',
    files: {
      'src/main.js': "import './lib'",
      'src/lib/package.json': { main: '../built.js' },
      ...emptyFiles('src/lib/index.js', 'src/x.js'),
    },
    move: 'src/x.js src/built.js',
    updated: { 'src/main.js': "'./lib/index" },
  },
  {
    name: 'the entry of a mode that a script names',
    files: {
      ...config("pages: { index: `src/st${process.env.VUE_APP_SITE || 'ore'}/start.js` }"),
      '.env.staging': 'VUE_APP_SITE=age',
      ...emptyFiles('src/store/start.js', 'src/stage/start.js', 'src/stage/dead.js'),
    },
    manifest: { scripts: { stage: 'vue-cli-service build --mode staging' } },
    unused: ['src/stage/dead.js'],
  },
  {
    name: 'a mode in which the config does not load',
    files: {
      'vue.config.js': "if (process.env.NODE_ENV === 'production') throw new Error('no key')",
      ...emptyFiles('src/main.js', 'src/a.js'),
    },
    checkFails: 'The mode production: the config does not load',
    move: 'src/a.js src/b.js',
    listed: ['vue.config.js:1'],
  },
  {
    name: 'a missing page',
    files: {
      ...config("pages: { index: 'src/main.js', admin: 'src/admin/main.js' }"),
      'src/main.js': '',
    },
    checkFails: 'vue.config.js:2  The entry src/admin/main.js does not exist',
  },
  {
    name: 'a missing main.js beside a library',
    files: { 'src/lib.js': '' },
    manifest: {
      scripts: {
        build: 'vue-cli-service build',
        lib: 'vue-cli-service build --target lib src/lib.js',
      },
    },
    checkFails: 'The entry src/main.js does not exist',
  },
  ...[
    ['--mode x build --target=lib', 'src/App.vue'],
    ['build --target wc --name a.b "src/kit/*.vue" > out/log.txt', 'src/kit/Ring.vue'],
    ['build --dest out/app src/start', 'src/start.js'],
  ].map(([args, entry]) => ({
    name: `the entry of ${args}`,
    files: emptyFiles(entry, 'src/dead.js'),
    manifest: { scripts: { build: `vue-cli-service ${args}` } },
    unused: ['src/dead.js'],
  })),
  {
    name: 'a library, which has no main.js',
    files: { 'src/lib.js': '' },
    manifest: { scripts: { build: 'vue-cli-service build --target lib src/lib.js' } },
    unused: [],
  },
  ...[
    ['src/styles/color/', "@import 'color/tones'"],
    ['src/theme/', "@import '~@/theme/tones'"],
  ].map(([to, text]) => ({
    name: `a load path of Sass, and a move to ${to}`,
    files: {
      ...APP,
      ...LOAD_PATHS,
      'src/App.vue': styled('scss', "@import 'tones';"),
      ...emptyFiles('src/styles/_tones.scss', 'src/styles/_dead.scss'),
    },
    unused: ['src/styles/_dead.scss'],
    move: `src/styles/_tones.scss ${to}`,
    updated: { 'src/App.vue': text },
  })),
  ...['scss', 'less'].map(lang => ({
    name: `an import of ${lang} from the project's folder`,
    files: {
      ...APP,
      'src/App.vue': styled(lang, "@import 'src/css/box';"),
      [`src/css/box.${lang}`]: '',
    },
    unused: [],
    move: 'src/css src/look',
    updated: { 'src/App.vue': "@import 'src/look/box'" },
  })),
  {
    name: 'a broken import from a load path',
    files: {
      ...APP,
      ...LOAD_PATHS,
      'src/App.vue': styled('scss', "@use 'sass:math';\n@import 'tones';"),
    },
    checkFails: "src/App.vue:4  Cannot resolve 'tones'",
  },
  ...[
    ['tests/fixtures/people/', "'@fixtures/people/user'"],
    ['tests/data/', "'../data/user'"],
  ].map(([to, text]) => ({
    name: `Jest's mapper, and a move to ${to}`,
    files: { ...MAPPED, 'tests/fixtures/other.js': '' },
    packages: JEST,
    move: `tests/fixtures/user.js ${to}`,
    updated: { 'tests/unit/a.spec.js': text },
    cannotBuild: 'Only Jest reads it.',
  })),
  {
    name: "Jest's mapper, in a file that is bundled",
    files: { ...MAPPED, 'src/main.js': "import '@fixtures/user'" },
    packages: JEST,
    checkFails: 'Jest finds it, but the build does not',
  },
  {
    name: 'a script that turns into TypeScript',
    files: {
      ...typeScriptFiles(3, { types: [] }),
      'src/main.ts': "import './a'",
      'src/a.js': "import './n.js'",
      'src/n.js': 'export default 1',
    },
    packages: TYPESCRIPT,
    move: 'src/n.js src/n.ts',
    updated: { 'src/a.js': "import './n'" },
  },
  {
    name: '.js for a .ts file, which the build does not follow',
    files: { 'src/main.js': "import './n.js'", 'src/n.ts': '' },
    checkFails: 'TypeScript finds it, but the build does not',
  },
  {
    name: "types behind TypeScript's own paths",
    files: {
      ...typeScriptFiles(3, {
        types: [],
        paths: { '@/*': ['src/*'], 'models/*': ['src/data/models/*'] },
      }),
      'src/main.ts': "import type { User } from 'models/user'\nexport const user: User = 1",
      'src/data/models/user.ts': 'export type User = number',
    },
    packages: TYPESCRIPT,
    unused: [],
    move: 'src/data/models/user.ts src/data/models/person.ts',
    updated: { 'src/main.ts': "'models/person'" },
  },
  {
    name: 'files that TypeScript includes for their globals',
    files: {
      ...typeScriptFiles(3, { types: [] }),
      'src/main.ts': 'export {}',
      'src/a.ts': 'export {}\ndeclare global { const A: 1 }',
      'src/b.ts': 'interface B {}',
      'src/dead.ts': 'export const dead = 1',
    },
    packages: TYPESCRIPT,
    unused: ['src/dead.ts'],
  },
  {
    name: 'a url() that stylus-loader 7 rebases',
    files: {
      'src/main.js': "import './views/Home.vue'",
      'src/views/Home.vue': styled('stylus', "@import '../styles/card'"),
      'src/styles/card.styl': "p\n  background url('../assets/bg.svg')",
      'src/assets/bg.svg': svg('bg'),
    },
    move: 'src/views/Home.vue src/views/home/',
    updated: { 'src/styles/card.styl': "url('../assets/bg.svg')" },
  },
  {
    name: 'a url() that resolve-url-loader rebases',
    files: {
      ...config(`chainWebpack(config) {
        for (const rule of config.module.rule('scss').oneOfs.values()) {
          rule.use('resolve-url-loader').loader('resolve-url-loader').before('sass-loader')
          rule.use('sass-loader').tap(options => ({ ...options, sourceMap: true }))
        }
      }`),
      ...APP,
      'src/App.vue': styled('scss', "@import './styles/card';"),
      'src/styles/_card.scss': "p { background: url('../assets/bg.svg') }",
      'src/assets/bg.svg': svg('bg'),
    },
    unused: [],
    move: 'src/styles/_card.scss src/styles/parts/',
    updated: { 'src/styles/parts/_card.scss': "url('../../assets/bg.svg')" },
  },
  {
    name: 'a url() in a mixin of additionalData',
    files: PRELUDE,
    unused: [],
    move: 'src/views/Home.vue src/views/home/',
    updated: { 'src/styles/_mixins.scss': "url('../../assets/bg.svg')" },
  },
  {
    name: "an alias in a partial's url(), whose file leaves the root",
    files: {
      ...APP,
      'src/App.vue': styled('scss', "@import './styles/card';"),
      'src/styles/_card.scss': "p { background: url('~@/bg.svg') }",
      'src/bg.svg': svg('bg'),
    },
    move: 'src/bg.svg art/',
    updated: { 'src/styles/_card.scss': "url('../art/bg.svg')" },
  },
  {
    name: 'a url() in a mixin of additionalData, and a component that does not use the mixin',
    files: PRELUDE,
    move: 'src/views/Plain.vue src/views/plain/',
    updated: { 'src/styles/_mixins.scss': "url('../assets/bg.svg')" },
  },
  escaped('a.js', "new Worker(new URL('lib/sum.js', import.meta.url))", 'sum.js'),
  escaped('a.js', "new Worker(new URL('./lib/sum', import.meta.url))", 'sum.js'),
  escaped('a.js', "import.meta.webpackContext('./lib', { regExp: /js$/ })", 'sum.js'),
  escaped('a.css', 'p { background: image-set("lib/a.svg" type("image/svg+xml") 1x) }', 'a.svg'),
  escaped('a.css', 'p { background: url(./lib/my\\ logo.svg) }', 'my logo.svg'),
  escaped('a.css', 'p { background: url(./lib/my%20logo.svg) }', 'my logo.svg'),
  escaped('a.js', "import './lib/o\\'k'", "o'k.js"),
  escaped('a.js', "import './lib/\\u7ec4\\u4ef6'", '组件.js'),
  escaped('a.js', "import './lib/c#1.js'", 'c#1.js'),
  escaped('A.vue', '<template><img src="./lib/big%20sky.svg"></template>', 'big sky.svg'),
  escaped('a.styl', "@import 'lib/theme'", 'theme/theme.styl'),
  toSpaces('a.css', 'p { background: url(./lib/a.svg) }', 'url(./my%20images/a.svg)'),
  toSpaces('a.css', 'p { background: url(./lib/a.svg) }', 'url(./my%20images/a.svg)', {
    host: CLI4,
  }),
  toSpaces('A.vue', '<template><img src="./lib/a.svg"></template>', '"./my images/a.svg"'),
  toSpaces('A.vue', '<template><img src="./lib/a.svg"></template>', '"./my images/a.svg"', {
    host: CLI4,
  }),
  {
    ...escaped('a.css', 'p { background: url(./lib/a.svg) }', 'a.svg'),
    name: 'a url() toward a name with a tilde',
    move: 'src/lib src/~old',
    refused: 'The character "~"',
  },
  ...[
    ['a.js', "(function (require) { require('./gone') })(() => {})"],
    ['a.js', "if (process.env.NODE_ENV === 'test') require('./gone')"],
    ['a.js', "false && require('@/gone')"],
    ['a.css', 'p { /* webpackIgnore: true */ background: url(./gone.png) }'],
    ['a.less', ".never() { background: url('./gone.png') }"],
  ].map(([file, code]) => ({
    name: `what builds: ${code}`,
    files: { 'src/main.js': `import './${file}'`, [`src/${file}`]: code },
  })),
  {
    name: 'a broken url() after a mixin of Less',
    files: {
      'src/main.js': "import './a.less'",
      'src/a.less': ".flat() { top: 0 }\np { .flat(); background: url('./gone.png') }",
    },
    checkFails: "Cannot resolve './gone.png'",
  },
]
