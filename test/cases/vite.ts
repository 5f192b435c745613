import type { Files } from '../support/folder'
import { PAGE, viteConfig } from '../support/vite-project'
import { styled, svg } from './types'

/** A Vite app, and moves in it. Each move starts from what the one before it left. */
export interface ViteCase {
  name: string
  /** Default: Vite 8. Name an older one where it differs. Only the first is given every move. */
  hosts?: string[]
  /** `unused` and one move also run with `--verify`, which costs four more builds. */
  verifies?: boolean
  files: Files
  manifest?: object
  /** A file that a build writes, and that must be after the moves as the next build has it. */
  generates?: string
  /** Texts that files hold after a rewrite. */
  rewritten?: Record<string, string>
  /** All that `unused` lists. */
  unused: string[]
  /** The cause of a refusal, or the texts that files hold afterwards. A move lists nothing. */
  moves: Record<string, string | Record<string, string>>
}

const tagged = (tag: string) => `<template><${tag} /></template>\n`
const leaf = '<template><p /></template>\n'

export const VITE_CASES: ViteCase[] = [
  {
    name: 'pages, and paths from the root',
    hosts: ['vite8', 'vite5'],
    files: {
      ...viteConfig({
        code: `build: { rollupOptions: { input: ['index.html', 'admin/index.html'] } },
  test: { coverage: { exclude: ['src/*.{js,vue}'] } }`,
      }),
      'index.html': `<link rel="icon" href="/icon.svg"><link rel="stylesheet" href="/src/base.css">
<!-- <img src="/src/dead.svg"> --><img src="./src/top.svg">${PAGE}`,
      'admin/index.html': '<script type="module">import "../src/admin.js"</script>',
      'public/icon.svg': svg('icon'),
      'src/main.js': "import '/src/App.vue'",
      'src/app/Dead.vue': leaf,
      'src/admin.js': 'console.log(1)',
      'src/App.vue': '<template><img src="/src/logo.svg"><img src="/icon.svg"></template>',
      'src/base.css': 'a { background: url(/src/logo.svg), url(/icon.svg) }',
      'src/logo.svg': svg('logo'),
      'src/top.svg': svg('top'),
      'src/dead.svg': svg('dead'),
    },
    unused: ['src/app/Dead.vue', 'src/dead.svg'],
    moves: {
      'src/main.js src/admin.js src/logo.svg src/top.svg src/base.css src/App.vue src/app/': {
        'index.html': 'src="/src/app/main.js"',
        'admin/index.html': '"../src/app/admin.js"',
        'src/app/App.vue': '"/src/app/logo.svg"',
        'src/app/base.css': 'url(/src/app/logo.svg), url(/icon.svg)',
      },
      'public/icon.svg public/mark.svg': 'served as /icon.svg',
      'admin/index.html admin/start.html': 'the page admin/index.html',
    },
  },
  {
    name: 'globs, computed imports, URLs, workers and queries',
    hosts: ['vite8', 'vite5'],
    files: {
      'src/main.js': `import './load/values.js'
import Job from './jobs/job?worker'
import text from './data/note.txt?raw'
import { typed } from './lib'
const pages = import.meta.glob(['./pages/**/*.vue', '!./pages/draft/*.vue', '!**/_*.vue'])
const language = name => import(\`./languages/\${name}.js\`)
const flag = name => new URL(\`./flags/\${name}.svg\`, import.meta.url)
console.log(Job, text, typed, pages, language, flag, new URL('./data/map.svg', import.meta.url))`,
      'src/load/values.js':
        "console.log(Object.values(import.meta.glob('../plugins/*.js', { eager: true })))",
      'src/plugins/one.js': 'export default 1',
      'src/plugins/two.js': 'export default 2',
      'src/jobs/job.js': "import './part.js'",
      'src/jobs/part.js': 'console.log(1)',
      'src/lib/index.ts': "export * from './typed.js'",
      'src/lib/typed.ts': 'export const typed: number = 1',
      'src/data/note.txt': 'note',
      'src/data/map.svg': svg('map'),
      'src/pages/Home.vue': leaf,
      'src/pages/_Part.vue': leaf,
      'src/pages/draft/Soon.vue': leaf,
      'src/languages/en.js': 'export default 1',
      'src/flags/en.svg': svg('en'),
    },
    unused: ['src/pages/_Part.vue', 'src/pages/draft/Soon.vue'],
    moves: {
      'src/plugins src/jobs src/data src/languages src/flags src/lib src/more/': {
        'src/load/values.js': "'../more/plugins/*.js'",
        'src/main.js': '`./more/flags/${name}.svg`',
      },
      'src/pages/Home.vue src/pages/draft/': 'would leave the glob at src/main.js:5',
      'src/pages/_Part.vue src/pages/Part.vue': 'would enter the glob',
      'src/more/plugins/one.js src/more/plugins/zero.js': 'in another order',
      'src/more/plugins src/[id]': 'read the name [id] as a pattern',
      'src/more/flags src/(old)': 'read the name (old) as a pattern',
      'src/more/languages src/s+(a)': 'read the name s+(a) as a pattern',
      'src/more/languages src/[lang]': { 'src/main.js': '`./[lang]/${name}.js`' },
      'src/pages src/views': './views/Home.vue instead of ./pages/Home.vue',
    },
  },
  {
    name: "aliases of the app's own, and styles",
    hosts: ['vite8', 'vite5'],
    verifies: true,
    files: {
      ...viteConfig({
        alias: `{ find: /^~\\//, replacement: path.resolve('src') + '/' },
    { find: 'kit', replacement: '/src/kit' }`,
        code: `server: { warmup: { clientFiles: ['./src/kit/**/*.js'] } },
  css: { preprocessorOptions: { scss: { additionalData: '@use "@/theme/tones" as *;' } } }`,
      }),
      'src/main.js':
        "import 'kit/knob'\nimport '~/App.vue'\nimport '#log'\nimport '@components:Ring'",
      'src/App.vue': styled(
        'scss',
        "@use '~/parts/card';\na { color: $ink; top: url(@/img/a.svg) }",
      ),
      'src/parts/_card.scss': 'b { top: url(../img/b.svg) }',
      'src/components/Ring.vue': styled('less', "@import '@theme/ring';"),
      'src/theme/_tones.scss': '$ink: red;',
      'src/theme/ring.less': 'a { top: 0 }',
      'src/img/a.svg': svg('a'),
      'src/img/b.svg': svg('b'),
      'src/kit/knob.js': 'console.log(1)',
      '.cursor/rules/kit.mdc': 'Use the kit.',
      'src/log.js': 'console.log(2)',
    },
    manifest: { imports: { '#log': './src/log.js' } },
    unused: [],
    rewritten: { 'src/App.vue': 'url(@components/shared/img/a.svg)' },
    moves: {
      'src/kit src/theme src/parts src/img src/components/Ring.vue src/components/shared/': {
        'vite.config.js': "'/src/components/shared/kit'",
        'src/App.vue':
          "'~/components/shared/parts/card';\na { color: $ink; top: url(@/components/shared/img/a.svg)",
      },
    },
  },
  {
    name: 'what plugins load',
    verifies: true,
    files: {
      ...viteConfig({
        imports: `import Components from 'unplugin-vue-components/vite'
import AutoImport from 'unplugin-auto-import/vite'
import Pages from 'vite-plugin-pages'
const made = { name: 'made', resolveId: id => (id === '@made/all' ? '\\0made' : null), load: id => (id === '\\0made' ? '' : null) }`,
        plugins: `made, autoAlias(), Pages({ dirs: 'src/screens', exclude: ['**/parts/*'] }),
    Components({ dirs: [path.resolve('src', 'widgets')], dts: false }),
    AutoImport({ dirs: ['src/hooks', 'src/stores'], imports: [{ '@/lib/http': ['get'] }], dts: false })`,
      }),
      'src/main.js':
        "import routes from '~pages'\nimport '@made/all'\nconsole.log(routes, useClock())",
      'src/screens/index.vue': tagged('user-card'),
      'src/widgets/UserCard.vue': leaf,
      'src/screens/parts/Old.vue': leaf,
      'src/screens/list.vue':
        '<script setup>const userList = get()</script><template><tr is="vue:my-row" /><my-list /></template>',
      'src/widgets/MyRow.vue': leaf,
      'src/widgets/MyList.vue': leaf,
      'src/lib/http.js': 'export const get = () => 1',
      'src/stores/cart.js': 'export const useCart = () => 1',
      'src/stores/user.js': 'export const useUser = () => 1',
      'src/widgets/Spare.vue': leaf,
      'src/hooks/clock.js': 'export const useClock = () => 1',
      'src/components/Dead.vue': leaf,
    },
    unused: ['src/components/Dead.vue', 'src/screens/parts/Old.vue', 'src/widgets/Spare.vue'],
    moves: {
      'src/widgets/UserCard.vue src/components/': 'for <user-card>',
      'src/widgets/Spare.vue src/components/': {},
      'src/widgets/UserCard.vue src/widgets/Member.vue': 'Pass --rename',
      '--rename src/widgets/MyRow.vue src/widgets/OneRow.vue': 'an "is" attribute names it',
      '--rename src/widgets/MyList.vue src/widgets/UserList.vue':
        'UserList is already in use there',
      'src/hooks src/[hooks]': 'for useClock',
      'src/hooks/clock.js src/hooks/deep/': 'for useClock in src/main.js',
      'src/screens/index.vue src/screens/home.vue': "for '~pages'",
      '--rename src/widgets/UserCard.vue src/widgets/people/MemberCard.vue': {
        'src/screens/index.vue': '<member-card />',
      },
      'src/widgets src/hooks src/screens src/lib src/app/': {
        'vite.config.js': "'@/app/lib/http'",
      },
      'src/stores/cart.js src/app/hooks/': {},
    },
  },
]
