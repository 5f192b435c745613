import { PAGE, viteConfig } from '../support/vite-project'
import { svg } from './types'
import type { ViteCase } from './vite'

const leaf = '<template><p /></template>\n'
const app = (markup: string, script = '') => ({
  'src/main.js': "import App from './App.vue'\nconsole.log(App)\n",
  'src/App.vue': `<template><div>${markup}</div></template>\n<script setup>\n${script}\n</script>\n`,
})
const leaves = (...names: string[]) =>
  Object.fromEntries(names.map(name => [`src/${name}.vue`, leaf]))
const PACKAGES = {
  Components: 'unplugin-vue-components/vite',
  AutoImport: 'unplugin-auto-import/vite',
  Pages: 'vite-plugin-pages',
  Markdown: 'unplugin-vue-markdown/vite',
}

/** A config with these calls, and the imports that they need. */
export function withPlugins(plugins: string, imports = '', code = '') {
  const needed = Object.entries(PACKAGES)
    .filter(([name]) => plugins.includes(`${name}(`))
    .map(([name, from]) => `import ${name} from '${from}'\n`)
  const config = viteConfig({
    imports: needed.join('') + imports,
    plugins: `autoAlias(), ${plugins}`,
    code,
  })
  if (plugins.includes('Markdown('))
    config['vite.config.js'] = config['vite.config.js'].replace(
      'vue()',
      'vue({ include: /\\.(vue|md)$/ })',
    )
  return config
}

const ROUTES = "import routes from '~pages'\nconsole.log(routes)\n"

/** The older hosts have older plugins, so one row of each plugin also runs there. */
export const PLUGIN_CASES: ViteCase[] = [
  {
    name: 'components: patterns for folders, two calls, what is left out, and twins',
    files: {
      ...withPlugins(`Components({ dirs: ['src/modules/*', 'src/{ui,widgets}', '!src/ui/old'], dts: false }),
    Components({ dts: false })`),
      ...app('<Cart /><my-knob /><Foo /><Plain />'),
      ...leaves('modules/shop/Cart', 'widgets/MyKnob', 'ui/a/Foo', 'ui/b/Foo', 'ui/old/Gone'),
      ...leaves('components/Plain'),
    },
    // Two calls do not add up in any version: the first marks each file as done.
    unused: ['src/components/Plain.vue', 'src/ui/b/Foo.vue', 'src/ui/old/Gone.vue'],
    moves: {
      'src/modules/shop/Cart.vue src/parts/':
        'for <Cart> in src/App.vue, Vite gives src/modules/shop/Cart.vue, and would give nothing',
      'src/widgets/MyKnob.vue src/ui/old/': 'for <my-knob>',
      'src/ui/a src/ui/z': 'and would give src/ui/b/Foo.vue',
      'src/modules/shop/Cart.vue src/widgets/MyKnob.vue src/modules/all/': {},
    },
  },
  {
    name: 'components: names by folder, Markdown, and the declarations',
    hosts: ['vite8', 'vite5'],
    files: {
      ...withPlugins(`Markdown({}), Components({ directoryAsNamespace: true, collapseSamePrefixes: true,
      include: [/\\.(vue|md)$/, /\\.vue\\?vue/], dts: 'src/types/components.d.ts' })`),
      ...app('<base-button /><FormField /><Page />', "import Page from './page.md'"),
      'src/page.md':
        "<script setup>\nimport Chart from './parts/Chart.vue'\n</script>\n\n<Note>a</Note>\n\n`<Note />`\n\n<Chart />\n",
      ...leaves(
        'components/base/Button',
        'components/form/Field',
        'components/Note',
        'parts/Chart',
      ),
    },
    generates: 'src/types/components.d.ts',
    unused: [],
    moves: {
      'src/components/base/Button.vue src/components/form/': 'Pass --rename',
      'src/components/form/Field.vue src/components/form/FormField.vue': {
        'src/App.vue': '<FormField />',
      },
      '--rename src/components/base/Button.vue src/components/menu/Knob.vue': {
        'src/App.vue': '<menu-knob />',
      },
      '--rename src/components/Note.vue src/components/Hint.vue': {
        'src/page.md': '<Hint>a</Hint>\n\n`<Note />`',
      },
      'src/parts src/charts': { 'src/page.md': "'./charts/Chart.vue'" },
    },
  },
  {
    name: 'components: a prefix, and a whole folder',
    files: {
      ...withPlugins(
        "Components({ prefix: 'My', dirs: ['src/ui'], globsExclude: ['src/ui/old/**'], dts: 'src/types/ui.d.ts' })",
      ),
      ...app('<MyCard />'),
      ...leaves('ui/Card'),
    },
    generates: 'src/types/ui.d.ts',
    unused: [],
    moves: {
      'src/ui/Card.vue src/ui/old/': 'for <MyCard>',
      '--rename src/ui/Card.vue src/ui/Tile.vue': { 'src/App.vue': '<MyTile />' },
      'src/ui src/kit': { 'vite.config.js': "dirs: ['src/kit']" },
    },
  },
  {
    name: 'free names, in scripts and templates, and by way of export *',
    hosts: ['vite8', 'vite5'],
    files: {
      ...withPlugins("AutoImport({ dirs: ['src/hooks'], vueTemplate: true, dts: false })"),
      ...app('{{ money(1) }}<p :[mark]="1" />', 'useClock(useDeep)'),
      'src/hooks/mark.js': "export const mark = 'id'\n",
      'src/hooks/clock.js': 'export const useClock = () => 1\n',
      'src/hooks/money.js': 'export const money = () => 1\n',
      'src/hooks/more.js': "export * from '../lib/deep.js'\nimport '../lib/side.js'\n",
      'src/lib/deep.js': 'export const useDeep = () => 1\n',
      'src/lib/side.js': 'console.log(1)\n',
    },
    unused: [],
    moves: {
      'src/hooks/clock.js src/lib/': 'for useClock in src/App.vue',
      'src/hooks/money.js src/lib/': 'for {{ money }} in src/App.vue',
      'src/hooks/mark.js src/lib/': 'for {{ mark }}',
      'src/lib src/core': { 'src/hooks/more.js': "'../core/deep.js'" },
    },
  },
  {
    name: 'pages: patterns for folders and for files',
    hosts: ['vite8', 'vite6'],
    files: {
      ...withPlugins(
        "Pages({ dirs: [{ dir: 'src/features/*', baseRoute: '', filePattern: '**/*.{vue,js}' }] })",
      ),
      'src/main.js': ROUTES,
      ...leaves('features/shop/cart', 'features/shop/list', 'parts/Dead'),
      'src/features/user/profile.js': 'export default {}\n',
      'swap.md':
        'src/features/shop/cart.vue -> src/features/shop/list.vue\nsrc/features/shop/list.vue -> src/features/shop/cart.vue',
    },
    unused: ['src/parts/Dead.vue'],
    moves: {
      'src/features/shop/cart.vue src/features/shop/basket.vue': `for '~pages' in src/main.js, Vite gives "cart", and would give "basket"`,
      'src/parts/Dead.vue src/features/shop/': 'would give src/features/shop/Dead.vue',
      '--plan swap.md': 'would give the code of src/features/shop/',
      'src/features/shop/list.vue src/features/user/': {},
      'src/features src/areas': { 'vite.config.js': "'src/areas/*'" },
    },
  },
  ...[
    ['vue-router', 'vite8'],
    ['unplugin-vue-router', 'vite7'],
  ].map(([name, ...hosts]) => ({
    name: `${name}: a root, and extensions for one folder`,
    hosts,
    files: {
      ...withPlugins(
        "Router({ routesFolder: ['src/pages', { src: 'src/more', extensions: ['.page.vue'] }], dts: false })",
        `import Router from '${name}/vite'`,
        "root: 'src'",
      ),
      'src/index.html': PAGE.replace('/src', ''),
      'src/main.js': "import { routes } from 'vue-router/auto-routes'\nconsole.log(routes)\n",
      'src/public/robots.txt': '',
      ...leaves('pages/index', 'pages/about', 'more/help.page', 'more/Part'),
    },
    unused: ['src/more/Part.vue'],
    moves: {
      'src/pages/about.vue src/pages/team/': "for 'vue-router/auto-routes'",
      'src/more/Part.vue src/parts/': {},
    },
  })),
  {
    name: 'plugins of the app itself, one of them for the build alone',
    // Each version of Vite is asked and built in a way of its own.
    hosts: ['vite8', 'vite7', 'vite6', 'vite5'],
    verifies: true,
    files: {
      ...withPlugins(
        'all, names, menu, theme, Components({ include: [/\\.page\\.vue/], dts: false })',
        `import fs from 'node:fs'
const at = (...names) => path.resolve('s' + 'rc', ...names).replace(/\\\\/g, '/')
const all = {
  name: 'all',
  apply: 'build',
  resolveId: id => (id === 'virtual:all' ? '\\0all' : null),
  load: id => id === '\\0all'
    ? fs.readdirSync(at('bo' + 'ot')).map(name => \`import '\${at('bo' + 'ot', name)}'\`).join('\\n')
    : null,
}
const names = {
  name: 'names',
  transform: (code, id) => id.endsWith('.js') && code.includes('$day(')
    ? \`import $day from '\${at('ti' + 'me', 'd' + 'ay.j' + 's')}'\\n\${code}\`
    : null,
}
const menu = {
  name: 'flint-menu',
  resolveId: id => (id === 'virtual:menu' ? at('menu.made.js') : null),
  load: id => (id === at('menu.made.js') ? "import './it" + "em.js'" : null),
}
const theme = { name: 'theme', resolveId: id => (id.startsWith('theme:') ? at('da' + 'rk', id.slice(6)) : null) }`,
      ),
      'src/main.js':
        "import 'virtual:all'\nimport 'theme:tones.js'\nimport './clock.js'\nimport 'virtual:menu'\nimport './a.page.vue'\n",
      'src/item.js': 'console.log(3)\n',
      'src/a.page.vue': '<template><Card /></template>\n',
      ...leaves('components/Card'),
      'src/clock.js': 'console.log($day())\n',
      'src/boot/a.js': 'console.log(1)\n',
      'src/time/day.js': 'export default () => 1\n',
      'src/dark/tones.js': 'console.log(2)\n',
      'src/dead.js': '',
    },
    unused: ['src/dead.js'],
    moves: {
      'src/boot/a.js src/a.js': "for 'virtual:all'",
      'src/time src/date': 'for $day in src/clock.js',
      'src/dark src/night': "for 'theme:tones.js'",
      'src/boot/a.js src/boot/b.js': {},
    },
  },
  {
    name: 'plugins that go by the place of a file, or add an entry',
    hosts: ['vite8', 'vite5'],
    files: {
      ...withPlugins(
        'siblings, stubs, extras',
        `import fs from 'node:fs'
const siblings = {
  name: 'siblings',
  enforce: 'pre',
  transform: (code, id) => id.endsWith('.vue') && fs.existsSync(id.replace(/vue$/, 'css'))
    ? \`\${code}<style src="\${id.replace(/.*(?=\\/)/, '.').replace(/vue$/, 'css')}"></style>\`
    : null,
}
const stubs = { name: 'stubs', transform: (_code, id) => (/server./.test(id) ? 'export default null' : null) }
const extras = {
  name: 'extras',
  apply: 'build',
  buildStart() {
    this.emitFile({ type: 'chunk', id: path.resolve('s' + 'rc', 's' + 'w.j' + 's') })
  },
}`,
      ),
      ...app('<Box />', "import Box from './parts/Box.vue'\nimport './lib/a.js'"),
      ...leaves('parts/Box'),
      'src/parts/Box.css': 'p { top: 0 }\n',
      'src/lib/a.js': 'console.log(1)\n',
      'src/sw.js': 'console.log(2)\n',
    },
    unused: [],
    moves: {
      'src/parts/Box.vue src/lib/': 'Vite gives src/parts/Box.css',
      'src/lib/a.js src/server/': 'what the plugin stubs makes of it',
      'src/sw.js src/lib/': 'Vite looks for src/sw.js',
      'src/parts src/ui': {},
    },
  },
  {
    name: 'plugins that Vitest alone has',
    hosts: ['vite8'],
    files: {
      'vitest.config.js': withPlugins('Components({ dts: false })')['vite.config.js'],
      ...app('<Card />'),
      ...leaves('components/Card'),
    },
    unused: [],
    moves: { 'src/components/Card.vue src/': 'Vitest gives src/components/Card.vue' },
  },
  {
    name: 'layouts, and a sprite of icons',
    hosts: ['vite8'],
    files: {
      ...withPlugins(
        "Layouts(), createSvgIconsPlugin({ iconDirs: [path.resolve('src/icons')] })",
        "import Layouts from 'vite-plugin-vue-layouts-next'\nimport { createSvgIconsPlugin } from 'vite-plugin-svg-icons'",
      ),
      'src/main.js':
        "import { setupLayouts } from 'virtual:generated-layouts'\nimport 'virtual:svg-icons-register'\nconsole.log(setupLayouts)\n",
      ...leaves('layouts/default', 'layouts/wide'),
      'src/icons/star.svg': svg('star'),
      'src/icons/moon.svg': svg('moon'),
    },
    unused: [],
    moves: {
      'src/layouts/wide.vue src/layouts/broad.vue': "for 'virtual:generated-layouts'",
      'src/icons/star.svg src/': 'is read by a plugin of Vite',
      'src/icons/star.svg src/icons/sun.svg': 'icon-sun',
      'src/icons src/art/icons': { 'vite.config.js': "'src/art/icons'" },
    },
  },
]
