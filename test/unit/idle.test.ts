import { describe, expect, it } from 'vitest'
import { findUses } from '../../src/operations/uses'
import { component, PART, reportOf, setup } from '../support/dead-code'
import { emptyFiles } from '../support/folder'
import { plainProject } from '../support/plain-project'

const MAIN = "import App from './App.vue'\ncreateApp(App).mount('#app')\n"
const IMPORT = "import MyRing from './Ring.vue'"
const LOCAL = `${IMPORT}\nexport default { components: { MyRing } }`
const GLOBAL = `${IMPORT}\n${MAIN}Vue.component('my-ring', MyRing)`
const RING = 'src/Ring.vue'

const listsOf = async (files: object) => {
  const report = await reportOf({
    'src/main.js': MAIN,
    'src/App.vue': PART,
    [RING]: PART,
    ...files,
  })
  const [idle, maybe] = [report.idle, report.maybe].map(list => list.map(({ path }) => path))
  return { idle, maybe }
}
const idleOf = async (files: object) => (await listsOf(files)).idle
const inApp = (text: string) => ({ 'src/App.vue': text })
const withGlobal = (files = {}) => ({ 'src/main.js': GLOBAL, ...files })
const idleRing = (text: string, files = {}) => ({
  ...inApp(setup('', IMPORT)),
  [RING]: text,
  ...files,
})

const chart = (manifest: object) => ({
  'node_modules/chart/package.json': { name: 'chart', main: 'index.js', ...manifest },
  ...emptyFiles('node_modules/chart/index.js', 'node_modules/chart/auto.js'),
})
const STEP = "import Step1 from './Ring.vue'\nexport default { components: { Step1 } }"

describe('a component is idle', () => {
  it.each([
    [
      'imported with no use',
      inApp(setup('<p class="MyRing">MyRing</p><!-- <MyRing /> -->', `${IMPORT}\n// MyRing`)),
    ],
    [
      'named by a key and a member alone',
      inApp(setup('', `${IMPORT}\nconst a = { MyRing: b.MyRing }`)),
    ],
    ['registered with no tag', inApp(component('<p />', LOCAL))],
    [
      'registered lazily',
      inApp(
        component(
          '<p />',
          "export default { components: { 'my-ring': () => import('./Ring.vue') } }",
        ),
      ),
    ],
    [
      'registered by a decorator',
      inApp(
        component(
          '<p />',
          `${IMPORT}\n@Component({ components: { MyRing } })\nexport default class {}`,
        ),
      ),
    ],
    [
      'with its tag in another file only',
      {
        ...inApp(
          component(
            '<Other />',
            `${IMPORT}\nimport Other from './Other.vue'\nexport default { components: { MyRing, Other } }`,
          ),
        ),
        'src/Other.vue': '<template><my-ring /></template>',
      },
    ],
    [
      'beside an :is of other names',
      inApp(component('<component :is="a ? \'b\' : `icon-${c}`" />', LOCAL)),
    ],
    [
      "beside the router's slot",
      inApp(
        component(
          '<router-view v-slot="{ Component }"><component :is="Component" /></router-view>',
          LOCAL,
        ),
      ),
    ],
    [
      'with a scoped style and an empty one',
      idleRing(`${PART}<style scoped>p { top: 0 }</style><style>\n</style>`),
    ],
    [
      'with calls that only define it',
      idleRing(
        component(
          '',
          "export default defineComponent({ computed: { ...mapState(['a']) }, mounted() { go() } })",
        ),
      ),
    ],
    [
      'where prose names its folder',
      {
        ...inApp(setup('<code>src/parts</code>', "import MyRing from './parts/index.js'")),
        'src/parts/index.js': "export { default } from '../Ring.vue'\nexport const a = 1",
        'src/main.js': `${MAIN}import { a } from './parts'\ngo(a)`,
      },
    ],
    [
      'with a package that says it is pure',
      idleRing(setup('{{ a }}', "import a from 'chart'"), chart({ sideEffects: ['./auto.js'] })),
    ],
    ['with calls in <script setup>', idleRing(setup('', 'go()'))],
    [
      'with a spec of its own',
      idleRing(PART, { 'tests/Ring.spec.js': "import Ring from '../src/Ring.vue'\nmount(Ring)" }),
    ],
    [
      'where what it loads is loaded anyway',
      idleRing(setup('{{ a }}', "import a from './http'"), {
        'src/http.js': 'export default create()',
        'src/main.js': `import './http'\n${MAIN}`,
      }),
    ],
  ])('%s', async (_, files) => {
    expect(await idleOf(files)).toEqual([RING])
  })
})

describe('an imported component may be in use', () => {
  it.each([
    ['registered for all, with no tag', withGlobal()],
    [
      'with its name in what we generate',
      withGlobal({ 'src/auto-alias.d.ts': "declare module '@components:MyRing'" }),
    ],
    [
      'registered for all by its own name',
      {
        'src/main.js': `${IMPORT}\nVue.component(MyRing.name, MyRing)`,
        [RING]: component('', "export default { name: 'my-ring' }"),
      },
    ],
    [
      'with its tag in an unused file',
      withGlobal({ 'src/Old.vue': '<template><my-ring /></template>' }),
    ],
    ['by an open :is anywhere', withGlobal(inApp('<template><component :is="a" /></template>'))],
    [
      'registered by a script with no template',
      { 'src/main.js': `${IMPORT}\nexport default Vue.extend({ components: { MyRing } })` },
    ],
    [
      'by a template that a server writes',
      { 'src/main.js': `${IMPORT}\nnew Vue({ el: '#app', components: { MyRing } })` },
    ],
    [
      'by the users of a library',
      {
        'src/main.js': `${IMPORT}\nexport default { install(app) { app.component('a-b', MyRing) } }`,
      },
    ],
    [
      "by another file's spec",
      idleRing(PART, { 'tests/App.spec.js': "import Ring from '../src/Ring.vue'\nmount(Ring)" }),
    ],
    ['by a doubt', idleRing(PART, { 'src/main.js': `${MAIN}load('./Ring.vue')` })],
    ...[{}, { sideEffects: ['./auto.js'] }].map(manifest => [
      `for what a package with ${JSON.stringify(manifest)} does as it loads`,
      idleRing(setup('{{ a }}', "import a from 'chart/auto'"), chart(manifest)),
    ]),
  ])('%s', async (_, files) => {
    expect(await listsOf(files)).toEqual({ idle: [], maybe: [RING] })
  })
})

describe('a component is in use', () => {
  it.each([
    ...[
      '<my-ring />',
      '<MyRing.Item />',
      '<a :b="MyRing" />',
      '{{ `${MyRing}` }}',
      '<a :MyRing />',
      '<a is="vue:my-ring" />',
    ].map(template => [`by ${template}`, inApp(setup(template, IMPORT))]),
    ['as a directive', inApp(setup('<a v-my-ring />', "import vMyRing from './Ring.vue'"))],
    ['in a style', inApp(`${setup('', IMPORT)}<style>a { top: v-bind('MyRing.top') }</style>`)],
    ['as a type', inApp(setup('', `${IMPORT}\nlet a: typeof MyRing`))],
    ['in JSDoc', inApp(component('', `${IMPORT}\n/** @type {MyRing} */\nlet a`))],
    ['in JSX', inApp(component('', `${IMPORT}\nexport default { render: () => <MyRing /> }`))],
    [
      'in the other script block',
      inApp(`<script>\nexport default { a: MyRing }\n</script>${setup('', IMPORT)}`),
    ],
    ['beside Pug', inApp(`<template lang="pug">p</template><script>${LOCAL}</script>`)],
    [
      'beside a template in another file',
      { ...inApp(`<template src="./a.html" /><script>${LOCAL}</script>`), 'src/a.html': '<p />' },
    ],
    ['beside a grid that renders by name', inApp(component('<ag-grid-vue />', LOCAL))],
    [
      'beside a render function that renames h',
      inApp(
        component(
          '',
          `${IMPORT}\nexport default { components: { MyRing }, render(c) { return c(this.a) } }`,
        ),
      ),
    ],
    ['beside an open :is', inApp(component('<component :is="name" />', LOCAL))],
    [
      'beside an :is that starts as it does',
      inApp(component('<component :is="`my-${name}`" />', LOCAL)),
    ],
    ['by a string of an :is', inApp(component("<component :is=\"a ? 'my-ring' : 'p'\" />", LOCAL))],
    [
      'by a render function',
      inApp(
        component(
          '',
          `${IMPORT}\nexport default { components: { MyRing }, render: h => h('MyRing') }`,
        ),
      ),
    ],
    [
      'by a script that its owner imports',
      {
        ...inApp(component('<p />', `import './columns'\n${LOCAL}`)),
        'src/columns.js': "export const cell = h => h('my-ring')",
      },
    ],
    [
      'as a named view',
      { 'src/main.js': `${IMPORT}\nuse({ path: '/', components: { side: MyRing } })` },
    ],
    [
      'by a component that extends its owner',
      {
        ...inApp(
          component(
            '<my-ring />',
            "import Base from './Base.vue'\nexport default { extends: Base }",
          ),
        ),
        'src/Base.vue': component('<p />', LOCAL),
      },
    ],
    ...['Base.extend({})', '{ ...Base }', '{ components: Base.components }'].map(extender => [
      `by an heir that is ${extender}`,
      {
        ...inApp(
          component('<my-ring />', `import Base from './Base.vue'\nexport default ${extender}`),
        ),
        'src/Base.vue': component('<p />', LOCAL),
      },
    ]),
    ['by a rare spelling of its tag', withGlobal(inApp('<template><My-ring /></template>'))],
    [
      'by its own name, beside that of a part',
      {
        ...inApp('<template><my-ring /></template>'),
        'src/main.js': `${IMPORT}\n${MAIN}Vue.component(MyRing.name, MyRing)`,
        [RING]: component(
          '',
          "const Dot = defineComponent({ name: 'Dot' })\nexport default { name: 'my-ring' }",
        ),
      },
    ],
    ...['`step-${n}`', "'step-' + n", "'step-1'", "'step1'"].map(name => [
      `as Step1, by an :is of ${name}`,
      inApp(component(`<component :is="${name}" />`, STEP)),
    ]),
    ...Object.entries({
      'a.json': '{ "html": "<my-ring />" }',
      'b.json': '{ "html": "\\u003cmy-ring /\\u003e" }',
      'a.html?raw': '<my-ring></my-ring>',
      'a.md?raw': '# A\n<MyRing />',
      'a.js': "export default '<my-ring />'",
    }).map(([request, text]) => [
      `by a tag in ${request}`,
      {
        ...inApp(component('<p />', LOCAL)),
        'src/main.js': `${MAIN}import text from './${request}'\ngo(text)`,
        [`src/${request.replace('?raw', '')}`]: text,
      },
    ]),
    [
      'by a functional component that its owner renders',
      {
        ...inApp(component('<Row />', LOCAL)),
        'src/main.js': `${MAIN}import Row from './Row.vue'\nVue.component('Row', Row)`,
        'src/Row.vue': '<template functional><my-ring /></template>',
      },
    ],
    ...['{ ...base }', 'base', 'wrap(base)'].map(extender => [
      `by an heir that is ${extender}`,
      {
        ...inApp(
          component('<my-ring />', `import base from './Base.vue'\nexport default ${extender}`),
        ),
        'src/Base.vue': component('<p />', LOCAL),
      },
    ]),
    ...[
      'const a = type => ({ template: `<my-${type} />` })',
      'options.template = html',
      'const { components } = this.$options',
      'const make = this.$createElement',
      'const render = h => h(this.tag)',
      "import { resolveDynamicComponent as find } from 'vue'",
    ].map(code => [`by ${code}`, inApp(component('', `${code}\n${LOCAL}`))]),
    ['by a run-time template', inApp(component('<run-time :template="html" />', LOCAL))],
    ...['<Modal :body="$options.components.MyRing" />', '<draggable :tag="kind" />'].map(
      template => [`by ${template}`, inApp(component(template, LOCAL))],
    ),
    [
      "for a call of the project's own `ref`",
      idleRing(component('', 'function ref() {}\nexport default ref()')),
    ],
    ['by the tag of a global', withGlobal(inApp('<template><MyRing /></template>'))],
    ['by a tag in a page', withGlobal({ 'public/index.html': '<my-ring></my-ring>' })],
    ['by a name in data', withGlobal({ 'src/form.json': '{ "type": "my-ring" }' })],
    ["by a library's export", { 'src/main.js': "export { default as Ring } from './Ring.vue'" }],
    ['for a style that is not scoped', idleRing(`${PART}<style>p { top: 0 }</style>`)],
    [
      'for a font in a scoped style',
      idleRing(`${PART}<style scoped lang="scss">@import './font';</style>`, {
        'src/_font.scss': '@font-face {}',
      }),
    ],
    ['for a call at its top', idleRing(component('', 'Vue.use(a)\nexport default {}'))],
    ['for an import of effects', idleRing(setup('', "import 'polyfill'"))],
    [
      'for a file behind it that acts',
      idleRing(setup('{{ a }}', "import a from './http'"), {
        'src/http.js': 'export default create()',
      }),
    ],
    [
      'for one that is else loaded late',
      idleRing(setup('{{ a }}', "import a from './http'"), {
        'src/http.js': 'export default create()',
        'src/main.js': `import('./http')\n${MAIN}`,
      }),
    ],
  ])('%s', async (_, files) => {
    expect(await listsOf(files)).toEqual({ idle: [], maybe: [] })
  })
})

describe('a barrel', () => {
  const FILES = {
    'src/lib/index.js':
      "export { a } from './a'\nexport * from './b'\nimport c from './c'\nexport { c }\nexport * as d from './d'\n",
    'src/lib/a.js': 'export const a = 1',
    'src/lib/b.js': "import { deep } from './deep'\nexport const b = () => deep",
    'src/lib/deep.js': 'export const deep = 1',
    'src/lib/c.js': 'export default 1',
    'src/lib/d.js': 'export const e = 1',
  }
  it.each([
    ["import { a } from './lib'; go(a)", 'b c d deep'],
    ["import { b, c } from './lib'; go(b)", 'a c d'],
    ["import * as all from './lib'; go(all.c, all.d)", 'a b deep'],
    ["import { a } from './lib'", 'a b c d deep index'],
    ["import './lib'", 'a b c d deep'],
    ["import * as all from './lib'; go(all)", ''],
    ["import * as all from './lib'; go(all[name])", ''],
    ["require('./lib')", ''],
    ["import('./lib')", ''],
  ])('with %s leaves "%s" idle', async (main, names) => {
    const idle = await idleOf({ ...FILES, 'src/main.js': main })
    expect(idle.map(file => /(\w+)\.js/.exec(file)?.[1]).join(' ')).toBe(names)
  })

  it('gives the reason and the lines', async () => {
    const { idle } = await reportOf({
      ...FILES,
      'src/main.js': "import { a, c } from './lib'\ngo(a)",
    })
    expect(idle.filter(({ path }) => !path.endsWith('d.js'))).toEqual([
      {
        path: 'src/lib/b.js',
        reason: 'It is re-exported, but nothing imports that export.',
        at: [{ file: 'src/lib/index.js', line: 2 }],
      },
      {
        path: 'src/lib/c.js',
        reason: 'It is imported, but not used.',
        at: [
          { file: 'src/lib/index.js', line: 3 },
          { file: 'src/main.js', line: 1 },
        ],
      },
      {
        path: 'src/lib/deep.js',
        reason: 'Only idle files load it.',
        at: [{ file: 'src/lib/b.js', line: 1 }],
      },
    ])
  })

  it('may export from itself in a circle', async () => {
    const circle = {
      'src/x.js': "export * from './y'",
      'src/y.js': "export * from './x'\nexport const a = 1",
    }
    expect(await idleOf({ ...circle, 'src/main.js': "import { a } from './x'\ngo(a)" })).toEqual([])
  })

  it('is looked through by `uses`, as is a registration', async () => {
    const { project } = plainProject({
      ...FILES,
      [RING]: PART,
      'src/main.js': `${GLOBAL}\nimport { b } from './lib'`,
      'src/other.js': "import { a } from './lib'",
      'src/App.vue': '<template>\n<MyRing /></template>',
    })
    expect((await findUses(project, 'src/lib/b.js')).uses).toEqual([
      { file: 'src/lib/index.js', line: 2, request: './b', certain: true },
      {
        file: 'src/main.js',
        line: 5,
        request: './lib',
        certain: true,
        through: 'src/lib/index.js',
      },
    ])
    expect((await findUses(project, RING)).uses).toEqual([
      { file: 'src/App.vue', line: 2, request: '<MyRing>', certain: true, through: 'src/main.js' },
      { file: 'src/main.js', line: 1, request: './Ring.vue', certain: true },
    ])
  })
})

describe('what is on offer', () => {
  const maybeOf = async (files: object, options = {}) =>
    (await reportOf(files, options)).maybe.map(({ path }) => path)
  const PAGES = {
    'src/pages/a.js': "import '../behind'",
    ...emptyFiles('src/pages/b.js', 'src/behind.js'),
  }

  it.each([
    "Object.values(import.meta.glob('./pages/*.js', { eager: true })).forEach(go)",
    "const all = import.meta.glob('./pages/*.js')\nObject.entries(all).map(go)",
    "const all = import.meta.glob('./pages/*.js', { eager: true })\nfor (const key in all) go(all[key])",
    "const all = require.context('./pages')\nall.keys().forEach(all)",
  ])('is in use with %s', async main => {
    expect(await reportOf({ ...PAGES, 'src/main.js': main })).toMatchObject({
      maybe: [],
      unused: [],
      idle: [],
    })
  })

  it.each([
    "const all = import.meta.glob('./pages/*.js', { eager: true })\nall[`./pages/${name}.js`]",
    "const all = require.context('./pages')\nall.keys().includes(name) && all(name)",
    'import(`./pages/${name}.js`)',
  ])('is in use where a string picks it, with %s', async main => {
    expect(await maybeOf({ ...PAGES, 'src/main.js': `${main}\nconst name = 'a' // 'b'` })).toEqual([
      'src/pages/b.js',
    ])
  })

  it('is an icon of a sprite only where the app names it', async () => {
    const icons = ['home', 'user', 'cart', 'old', 'never'].map(name => `src/icons/${name}.svg`)
    expect(
      await maybeOf({
        ...emptyFiles(...icons),
        'src/main.js': `${MAIN}const all = require.context('./icons')\nall.keys().map(all)\ngo({ icon: 'home' })`,
        'src/App.vue': '<template><Icon name="user" /><use href="#icon-cart" /> never</template>',
        'src/Dead.vue': '<template><Icon name="old" /></template>',
      }),
    ).toEqual(['src/icons/never.svg', 'src/icons/old.svg'])
  })

  it('is a picture that a document shows, and no script that it names', async () => {
    const files = {
      ...emptyFiles('src/main.js', 'src/shot.png', 'src/old.js'),
      'README.md': '![](./src/shot.png) and src/old.js',
    }
    expect(await reportOf(files)).toMatchObject({
      unused: ['src/old.js'],
      maybe: [{ path: 'src/shot.png', reason: 'README.md embeds it.' }],
    })
  })

  it('is a public file only when asked for, and where no text names it', async () => {
    const files = {
      ...emptyFiles(
        'public/favicon.ico',
        'public/old.png',
        'public/img/a b.png',
        'public/flags/de.svg',
        'public/lib.js',
      ),
      'public/index.html': '<script src="<%= BASE_URL %>lib.js"></script>',
      'src/main.js': "go('/img/a%20b.png', `/flags/${code}.svg`)",
    }
    expect(await maybeOf(files)).toEqual([])
    expect(await maybeOf(files, { public: true })).toEqual(['public/old.png'])
  })
})
