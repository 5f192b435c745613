// Generates the apps that the benchmark compares: the same components, imported in four ways.
import fs from 'node:fs'
import path from 'node:path'

export const REPO = path.resolve(import.meta.dirname, '..')
export const HOST = path.join(REPO, 'test/hosts/cli5')
export const SERVICE = path.join(HOST, 'node_modules/@vue/cli-service/bin/vue-cli-service.js')
export const APPS_DIR = path.join(HOST, '.work/bench')
export const PACKAGE = 'vue-cli-plugin-auto-alias'
const GROUP_SIZE = 50

export const range = count => Array.from({ length: count }, (_, index) => index)

export function writeFiles(dir, files) {
  for (const [name, text] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true })
    fs.writeFileSync(path.join(dir, name), text)
  }
}

/** One component in five has a folder of its own. */
export function fileOf(index) {
  const group = `group${Math.floor(index / GROUP_SIZE)}`
  return index % 5 === 0 ? `${group}/Item${index}/index.vue` : `${group}/Item${index}.vue`
}

export const VARIANTS = {
  'no plugin': { component: index => `@/components/${fileOf(index)}`, utility: '@/utils/format' },
  'this plugin': {
    component: index => `@components:Item${index}`,
    utility: '@utils/format',
    plugin: REPO,
  },
  '1.3.1': {
    component: index => `Components/${fileOf(index)}`,
    utility: 'Utils/format',
    plugin: path.join(import.meta.dirname, 'node_modules', PACKAGE),
  },
  'hand-written': {
    component: index => `@components:Item${index}`,
    utility: '@/utils/format',
    listsAliases: true,
  },
}

/** Makes it a TypeScript app with four short specs.  */
export function addTypesAndSpecs(dir, variantName) {
  const { utility, plugin } = VARIANTS[variantName]
  const compilerOptions = {
    target: 'esnext',
    module: 'esnext',
    moduleResolution: 'node',
    strict: true,
    allowJs: true,
    skipLibCheck: true,
    noEmit: true,
    types: [],
    paths: { '@/*': ['./src/*'] },
  }
  const jest = {
    testEnvironment: 'node',
    moduleNameMapper: { '^@/(.*)$': '<rootDir>/src/$1' },
    ...(plugin && { resolver: `${PACKAGE}/jest` }),
  }
  const files = {
    'tsconfig.json': JSON.stringify({
      compilerOptions,
      include: ['src/**/*.ts', 'src/**/*.vue', 'src/main.js'],
    }),
    'src/shims-vue.d.ts':
      "declare module '*.vue' {\n  const component: import('vue').DefineComponent\n  export default component\n}\n",
    'jest.config.json': JSON.stringify(jest),
    'babel.config.js':
      "module.exports = { presets: [['@babel/preset-env', { targets: { node: 'current' } }]] }\n",
  }
  for (const name of 'abcd')
    files[`${name}.test.js`] =
      `import { format } from '${utility}'\nit('formats', () => expect(format(1)).toBe('1'))\n`
  writeFiles(dir, files)
}

/** Adds what a real app gives `tsc` to check: one typed module for every five components. */
export function addTypedModules(dir, variantName, count) {
  const { component, utility } = VARIANTS[variantName]
  for (let index = 0; index < count; index += 5) {
    const text = `import { computed, defineAsyncComponent, reactive, ref, watch } from 'vue'
import { format } from '${utility}'

export interface Row${index} {
  id: number
  name: string
  tags?: string[]
}

export function useRows${index}(fetchPage: (page: number) => Promise<Row${index}[]>) {
  const rows = ref<Row${index}[]>([])
  const filter = reactive({ query: '', page: 1 })
  const labels = computed(() =>
    rows.value.filter(row => row.name.includes(filter.query)).map(row => format(row.id)),
  )
  watch(
    () => filter.page,
    async page => rows.value.push(...(await fetchPage(page))),
  )
  const view = defineAsyncComponent(() => import('${component(index)}'))
  return { rows, filter, labels, view }
}
`
    writeFiles(dir, { [`src/stores/rows${index}.ts`]: text })
  }
}

/** Each component imports a utility and up to two other components, so that the entry reaches them
 * all.
 */
export function createApp(variantName, count, purpose = '') {
  const variant = VARIANTS[variantName]
  const dir = path.join(APPS_DIR, `${variantName.replace(/\W/g, '-')}-${count}${purpose}`)
  if (fs.existsSync(dir)) return dir
  const write = (name, text) => writeFiles(dir, { [name]: text })
  const indexes = Array.from({ length: count }, (_, index) => index)
  for (const index of indexes) {
    const children = [2 * index + 1, 2 * index + 2].filter(child => child < count)
    write(
      `src/components/${fileOf(index)}`,
      [
        `<template><div>{{ label }}${children.map(child => `<Item${child} />`).join('')}</div></template>`,
        '<script>',
        `import { format } from '${variant.utility}'`,
        ...children.map(child => `import Item${child} from '${variant.component(child)}'`),
        `export default { components: { ${children.map(child => `Item${child}`).join(', ')} }, data: () => ({ label: format(${index}) }) }`,
        '</script>\n',
      ].join('\n'),
    )
  }
  write('src/utils/format.js', 'export const format = String\n')
  write(
    'src/main.js',
    `import { createApp } from 'vue'\nimport Root from '${variant.component(0)}'\ncreateApp(Root).mount('#app')\n`,
  )
  write('jsconfig.json', '{}\n')
  write(
    'package.json',
    JSON.stringify({
      browserslist: ['chrome 100'],
      devDependencies: { '@vue/cli-service': '*', ...(variant.plugin && { [PACKAGE]: '*' }) },
    }),
  )
  const alias = variant.listsAliases
    ? Object.fromEntries(
        indexes.map(index => [
          variant.component(index),
          path.join(dir, 'src/components', fileOf(index)),
        ]),
      )
    : {}
  write(
    'vue.config.js',
    `module.exports = ${JSON.stringify({ configureWebpack: { resolve: { alias } } })}\n`,
  )
  if (variant.plugin) {
    fs.mkdirSync(path.join(dir, 'node_modules'))
    fs.symlinkSync(variant.plugin, path.join(dir, 'node_modules', PACKAGE), 'junction')
  }
  return dir
}
