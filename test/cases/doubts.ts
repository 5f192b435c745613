// What we cannot follow is a doubt: its file is never unused, and a move lists it.
import { emptyFiles } from '../support/folder'
import { config, styled, svg } from './types'
import type { Case } from './types'

const APP = { 'src/main.js': "import './App.vue'" }

/** `text` stands in `file`, and names src/img/logo.png. */
const mentioning = (name: string, file: string, text: string | Buffer, line = 1): Case => ({
  name,
  files: {
    'src/main.js': `import '../${file}'`,
    [file]: text,
    'src/img/logo.png': '',
    'src/img/dead.gif': '',
  },
  unused: ['src/img/dead.gif'],
  move: 'src/img/logo.png src/brand/',
  listed: [`${file}:${line}`],
})

/** `text` stands in `file`, and says nothing of the move. */
const quiet = (
  name: string,
  file: string,
  text: string,
  move = 'src/img/logo.png src/brand/',
): Case => ({
  name,
  files: { 'src/main.js': '', [file]: text, ...emptyFiles('src/img/logo.png', 'src/img/b.gif') },
  move,
})

export const DOUBTS: Case[] = [
  mentioning(
    'data whose name ends as a Dockerfile does',
    'src/profile.json',
    '{ "content": "img/logo.png" }',
  ),
  {
    name: "none in a dependency's text",
    files: {
      'src/main.js': "import 'kit'",
      'node_modules/kit/index.js': "module.exports = 'dead.js'",
      'src/dead.js': '',
    },
    unused: ['src/dead.js'],
  },
  {
    name: "the project's alias in a dependency",
    files: {
      'src/main.js': "import 'kit'",
      'node_modules/kit/index.js': "require('@/theme')",
      ...emptyFiles('src/theme/index.js', 'src/theme/dead.js'),
    },
    unused: ['src/theme/dead.js'],
  },
  mentioning('a bare name in a script', 'src/a.js', "export default 'logo.png'"),
  mentioning('a name in a sentence', 'src/a.js', "export default 'Take logo.png.'"),
  mentioning('a sum of strings', 'src/a.js', "export default name => 'img/' + name + '.png'"),
  mentioning('a template string', 'src/a.js', 'export default base => `${base}/logo.png`'),
  mentioning(
    'a path joined from parts',
    'tools/a.js',
    "join(__dirname, '..', 'src', 'img', 'logo.png')",
  ),
  mentioning('an unknown language', 'src/a.graphql', '\n#import "./img/logo.png"', 2),
  mentioning('escapes of JSON', 'src/a.json', '["img\\/\\u006cogo.png"]'),
  mentioning('escapes of a URL', 'src/a.xml', '<a href="img/%6cogo.png?v=1"/>'),
  mentioning('backslashes', 'copy.bat', 'copy src\\img\\logo.png out'),
  mentioning('UTF-16', 'src/a.txt', Buffer.from('\ufeff\r\nimg/logo.png', 'utf16le'), 2),
  mentioning(
    'a picture that names another',
    'src/a.svg',
    '<svg><image href="img/logo.png"/></svg>',
  ),
  mentioning('a dot folder', '.circleci/config.yml', 'run: cp /app/src/img/logo.png out'),
  mentioning(
    'a JSON file of 600 KB',
    'src/a.json',
    JSON.stringify(['x'.repeat(600_000), 'img/logo.png']),
  ),
  mentioning('a document that the app imports', 'src/a.md', '![](./img/logo.png)'),
  {
    name: 'a loader that an import names',
    files: {
      'src/main.js': "import './up-loader.js!./a.txt'",
      'src/up-loader.js': "module.exports = () => ''",
      'src/a.txt': '',
    },
    unused: [],
    move: 'src/up-loader.js src/loaders/',
    listed: ['src/main.js:1'],
  },
  mentioning('an interpolation of Sass', 'src/a.scss', "p { background: url('img/#{$r}.png') }"),
  {
    ...mentioning(
      'a script of 6 MB',
      'src/a.js',
      `import './img/logo.png'\n// ${'x'.repeat(6_000_000)}`,
    ),
    checkFails: 'Not checked: src/a.js:1',
    listed: ['src/a.js:1', 'src/a.js:1'],
  },
  {
    name: 'a name with a space, in no quotes',
    files: {
      'src/main.js': "import './a.yml'",
      'src/a.yml': 'image: img/my logo.png',
      'src/img/my logo.png': '',
    },
    unused: [],
    move: 'src/img src/pictures',
    listed: ['src/a.yml:1'],
  },
  ...['src/head.pug src/parts/', 'src/App.vue src/app/'].map(move => ({
    name: `Pug's include, and ${move}`,
    files: {
      ...APP,
      'src/App.vue': '<template lang="pug">\ninclude head\n</template>',
      'src/head.pug': 'include foot',
      'src/foot.pug': '',
    },
    unused: [],
    move,
    listed: [
      move.includes('App') ? 'src/app/App.vue:2' : 'src/App.vue:2',
      ...(move.includes('App') ? [] : ['src/parts/head.pug:1']),
    ],
  })),
  {
    name: 'an import in MDX outside the root',
    files: {
      'src/main.js': '',
      'docs/a.mdx': "import Ring from '../src/Ring'",
      'src/Ring.vue': '<template><p /></template>',
    },
    unused: [],
    move: 'src/Ring.vue src/ui/',
    listed: ['docs/a.mdx:1'],
  },
  {
    name: 'an interpolated import of Less',
    files: {
      ...APP,
      'src/App.vue': styled('less', "@t: dark;\n@import 'themes/@{t}.less';"),
      'src/themes/dark.less': '',
    },
    unused: [],
    move: 'src/themes/dark.less src/themes/night.less',
    listed: ['src/App.vue:4'],
  },
  {
    name: 'a request for an alias that we do not know',
    files: {
      'src/main.js': "import '#kit/day'\nimport 'path'",
      ...emptyFiles('src/lib/day.js', 'src/lib/path.js'),
    },
    checkFails: 'Found 2 problems',
    unused: ['src/lib/path.js'],
    move: 'src/lib src/kit',
    listed: ['src/main.js:1'],
  },
  {
    name: 'a relative path to nothing, in a script that moves',
    files: { 'src/main.js': '', 'tools/a.js': "write(path.join(__dirname, '..', 'out'))" },
    move: 'tools/a.js tools/deep/',
    listed: ['tools/deep/a.js:1'],
  },
  {
    name: 'a file that does not parse',
    files: { 'src/main.js': "import './a'", 'src/a.js': '\nconst = 1', 'src/b.js': '' },
    checkFails: 'Not checked: src/a.js:2',
    move: 'src/b.js src/c.js',
    listed: ['src/a.js:2'],
  },
  {
    name: 'an alias that only an unknown setting switches on',
    files: {
      ...config(
        "configureWebpack: { resolve: { alias: { api: path.resolve(process.env.LIVE ? 'src/live' : 'src/fake') } } }",
      ),
      'src/main.js': "import 'api/user'",
      ...emptyFiles('src/live/user.js', 'src/fake/user.js', 'src/fake/dead.js'),
    },
    unused: ['src/fake/dead.js'],
  },
  {
    name: 'the nearer of two files of one name',
    files: {
      'src/main.js': "import './a/one'",
      'src/a/one.js': "export default 'x.svg'",
      'src/a/img/x.svg': svg('a'),
      'src/b/x.svg': svg('b'),
    },
    unused: [],
    move: 'src/b/x.svg src/c/',
  },
  quiet('a comment in a script', 'src/a.js', '// ./img/logo.png'),
  quiet('a comment in YAML', 'ci.yml', '# src/img/logo.png'),
  quiet('a comment in HTML', 'public/a.html', '<!-- src/img/logo.png -->'),
  quiet(
    'a word in a script of public',
    'public/kit.config.js',
    "allow('img')",
    'src/img src/pictures',
  ),
  quiet('a lock file', 'yarn.lock', 'src/img/logo.png'),
  quiet('a URL of another site', 'src/a.js', "export default 'https://example.com/img/logo.png'"),
  quiet('a URL with a variable', 'src/a.js', 'export default id => `/img/${id}`'),
  quiet('a wildcard module', 'src/a.d.ts', "declare module '*.png'"),
  quiet('a name that its folder takes along', 'src/a.json', '["logo.png"]', 'src/img src/pictures'),
  quiet(
    'a relative path that moves with its file',
    'src/img/a.yml',
    'a: ./logo.png',
    'src/img src/a/b',
  ),
  quiet(
    'a title with a variable',
    'src/img/a.spec.js',
    'it(`works for ${c.lang}`)',
    'src/img/a.spec.js src/',
  ),
  quiet('a filter that a file leaves', '.prettierignore', 'src/img'),
  {
    name: 'our own paths, when a script becomes a folder',
    files: {
      'src/main.ts': "import './i18n'\nexport {}",
      'src/i18n.ts': 'export {}',
      'tsconfig.json': {
        compilerOptions: { paths: { '@/*': ['./src/*'], '@i18n': ['./src/i18n'] } },
      },
    },
    packages: ['@vue/cli-plugin-typescript'],
    move: 'src/i18n.ts src/i18n/index.ts',
  },
  ...[
    ['scss', "@mixin bg($u) { top: url($u + '@2x.svg') }", 'src/head/Head.vue'],
    ['scss', "@mixin bg($u) { top: url($u + '@2x.svg') }", 'src/head'],
    ['scss', "@mixin bg($u) { top: url($u + '.svg') }", 'src/head/Head.vue'],
    ['scss', "@mixin bg($u) { top: url($u + '.svg') }", 'src/head/sky@2x.svg'],
    ['scss', "@mixin bg($u) { top: url('./#{$u}@2x.svg') }", 'src/head/Head.vue'],
    ['styl', "bg($u) { top: url($u + '@2x.svg') }", 'src/head/Head.vue'],
  ].map(([lang, mixin, from]) => ({
    name: `${mixin}, when ${from} moves`,
    files: {
      'src/main.js': "import './head/Head.vue'",
      'src/head/Head.vue': styled(
        lang,
        `@import '../styles/bg';\np { ${lang === 'scss' ? '@include ' : ''}bg('sky') }`,
      ),
      [`src/styles/bg.${lang}`]: mixin,
      'src/head/sky@2x.svg': svg('sky'),
    },
    move: `${from} src/parts/`,
    listed: from === 'src/head' ? [] : [`src/styles/bg.${lang}:1`],
  })),
  quiet('an extension alone', 'src/tools/save.js', "export default () => Date.now() + '.png'"),
  quiet(
    'the URLs of a proxy',
    'vue.config.js',
    "module.exports = { devServer: { proxy: { '/img': { pathRewrite: { '^/img': '' } } } } }",
    'src/img src/pictures',
  ),
  ...[
    ['src/vendor/a.js src/lib/', ['babel.config.js:1']] as const,
    ['src/b.js src/vendor/', ['babel.config.js:1']] as const,
    ['src/vendor/a.js src/vendor/Old/', []] as const,
  ].map(([move, listed]) => ({
    name: `a regular expression in a config: ${move}`,
    files: {
      'babel.config.js': 'module.exports = { ignore: [/[\\\\/]vendor[\\\\/]/, /[A-Z]\\w/] }',
      ...emptyFiles('src/main.js', 'src/vendor/a.js', 'src/vendor/c.js', 'src/b.js'),
    },
    move,
    listed: [...listed],
  })),
  {
    name: 'a plugin of Less',
    files: {
      'src/main.js': "import './a.less'",
      'src/a.less': '@plugin "sums";',
      'src/sums.js': '',
    },
    unused: [],
    move: 'src/sums.js src/tools/',
    listed: ['src/a.less:1'],
  },
  {
    name: 'a variant that a plugin puts in the place of a request',
    files: {
      ...config(
        "configureWebpack: { plugins: [new (require('webpack').NormalModuleReplacementPlugin)(/client$/, it => { it.request += '.live' })] }",
      ),
      'src/main.js': "import './client'",
      ...emptyFiles('src/client.js', 'src/client.live.js'),
    },
    unused: [],
    move: 'src/client.live.js src/api/',
    listed: ['src/main.js:1'],
  },
]
