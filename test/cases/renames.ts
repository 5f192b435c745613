// src/HelloWorld.vue becomes src/WelcomeCard.vue. In each text, `Old` and `New` stand for the two
// names, and `old-name` and `new-name` for their kebab case.

export interface RenameCase {
  file: string
  before: string
  /** Default: only the request changes. */
  after?: string
  /** A part of each line that is listed for the file. */
  listed?: string[]
}

const from = (name: string) => `import ${name} from './FILE.vue'\n`
const options = (template: string, script: string, lang = '') =>
  `<template>${template}</template>\n<script${lang}>\n${script}\n</script>\n`
const setup = (template: string, script: string) => options(template, script, ' setup')
/** All of the old name goes. */
const whole = (file: string, before: string): RenameCase => ({
  file,
  before,
  after: before
    .replace(/Old/g, 'New')
    .replace(/old-name/g, 'new-name')
    .replace(/helloWorld/g, 'welcomeCard'),
})

export const RENAMES: RenameCase[] = [
  whole(
    'Tags.vue',
    options(
      '<p><Old /><old-name a="1">x</old-name ><Old><Old/></Old></p>',
      `${from('Old')}export default { components: { Old } }`,
    ),
  ),
  whole(
    'Quoted.vue',
    options('<old-name />', `${from('Old')}export default { components: { 'old-name': Old } }`),
  ),
  whole(
    'Camel.vue',
    options(
      '<old-name />',
      `${from('helloWorld')}const it = { components: { helloWorld } }\nexport default it`,
    ),
  ),
  whole(
    'Lazy.vue',
    options('<old-name />', "export default { components: { Old: () => import('./FILE.vue') } }"),
  ),
  whole(
    'Setup.vue',
    setup(
      '<p><Old /><old-name /><component :is="ok ? Old : null" /></p>',
      `${from('Old')}const ok = 1`,
    ),
  ),
  whole(
    'Async.vue',
    setup('<Old />', "const Old = defineAsyncComponent({ loader: () => import('./FILE.vue') })"),
  ),
  whole(
    'Class.vue',
    options(
      '<Old />',
      `${from('Old')}@Component({ components: { Old } })\nexport default class extends Vue { it!: Old }`,
      ' lang="ts"',
    ),
  ),
  whole(
    'view.jsx',
    `${from('{ default as Old }')}export default { components: { Old }, render: () => <Old><Old.Part /></Old> }`,
  ),
  whole('lower.jsx', `${from('helloWorld')}export default () => <helloWorld></helloWorld>`),
  whole('routes.js', "const Old = () => import('./FILE.vue')\nexport default [{ component: Old }]"),
  {
    file: 'scopes.ts',
    before: `${from('Old')}type A = { Old(Old: 1): typeof Old }\nconst f = (Old: A) => [Old.Old, { Old }]\nexport default { Old, a: Old }\nexport { Old, Old as Other }`,
    after: `${from('New')}type A = { Old(Old: 1): typeof New }\nconst f = (Old: A) => [Old.Old, { Old }]\nexport default { Old: New, a: New }\nexport { New as Old, New as Other }`,
  },
  {
    file: 'Loop.vue',
    before: setup(
      '<p><i v-for="Old in [Old]" :a="Old">{{ Old }}</i><X #x="{ Old }" :a="{ Old }">{{ Old }}</X></p>',
      from('Old'),
    ),
    after: setup(
      '<p><i v-for="Old in [New]" :a="Old">{{ Old }}</i><X #x="{ Old }" :a="{ Old: New }">{{ Old }}</X></p>',
      from('New'),
    ),
  },
  {
    file: 'OtherKey.vue',
    before: options(
      '<p><Card /><component :is="Old" /></p>',
      `${from('Old')}export default { components: { Card: Old }, data: () => ({ Old }) }`,
    ),
    after: options(
      '<p><Card /><component :is="Old" /></p>',
      `${from('New')}export default { components: { Card: New }, data: () => ({ Old: New }) }`,
    ),
  },
  {
    file: 'Tabs.vue',
    before: options(
      '<p><Old /><component :is="tab" /></p>',
      `${from('Old')}export default { components: { Old }, data: () => ({ tab: 'Old' }) }`,
    ),
    after: options(
      '<p><New /><component :is="tab" /></p>',
      `${from('New')}export default { components: { New, Old: New }, data: () => ({ tab: 'Old' }) }`,
    ),
    listed: ["4  'Old' may stand"],
  },
  {
    file: 'mixin.js',
    before: `${from('Old')}export default { components: { Old } }\nexport const route = { path: '/', components: { Old } }`,
    after: `${from('New')}export default { components: { Old: New } }\nexport const route = { path: '/', components: { Old: New } }`,
  },
  {
    file: 'global.js',
    before: `${from('Old')}Vue.component('old-name', Old) // 'Old'\nnew Vue({ components: { Old }, template: '<Old/>' })`,
    after: `${from('New')}Vue.component('old-name', New) // 'Old'\nnew Vue({ components: { Old: New }, template: '<Old/>' })`,
    listed: ["2  'old-name' may stand", "3  'Old' may stand"],
  },
  { file: 'other-name.js', before: `${from('Card')}export { default as Old } from './FILE.vue'` },
  {
    file: 'taken.js',
    before: `${from('Old')}export default New => Old`,
    listed: ['because New is already in use'],
  },
  {
    file: 'Ref.vue',
    before: setup('<old-name ref="welcomeCard" />', `${from('Old')}const welcomeCard = ref()`),
    listed: ['because welcomeCard is already in use'],
  },
  {
    file: 'Style.vue',
    before: `${setup('<Old />', from('Old'))}<style>p { top: v-bind("Old.top") }</style>`,
    listed: ['because a style'],
  },
  {
    file: 'Row.vue',
    before: setup('<tr is="vue:old-name" />', from('Old')),
    listed: ['because an "is" attribute'],
  },
  {
    file: 'Render.vue',
    before: options(
      '<Old :cell="h => h(`helloWorld`)" />',
      `${from('Old')}export default { components: { Old } }`,
    ),
    after: options(
      '<New :cell="h => h(`helloWorld`)" />',
      `${from('New')}export default { components: { New, Old: New } }`,
    ),
    listed: ["1  'helloWorld' may stand"],
  },
  {
    file: 'Pug.vue',
    before: `<template lang="pug">\nold-name\n</template>\n<script>\n${from('Old')}export default { components: { Old } }\n</script>`,
    listed: ['because its template is in pug'],
  },
  {
    file: 'Cache.vue',
    before: '<template><keep-alive include="A,Old" class="old-name" /></template>',
    listed: ["1  'Old' may stand"],
  },
  {
    file: 'a.spec.js.snap',
    before: '<old-name-stub></old-name-stub>',
    listed: ["1  'old-name-stub' may stand"],
  },
]

export const spellOut = (text: string, fileName = '') =>
  text
    .replace(/FILE/g, fileName)
    .replace(/Old/g, 'HelloWorld')
    .replace(/New/g, 'WelcomeCard')
    .replace(/old-name/g, 'hello-world')
    .replace(/new-name/g, 'welcome-card')
