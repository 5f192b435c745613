// Generates an app whose components have the size of real ones. It imports by `@/`, which every
// tool can follow.
import fs from 'node:fs'
import path from 'node:path'
import { fileOf, PACKAGE, REPO, writeFiles } from './apps.mjs'

/** Nothing imports these components. Each tool must find them all. */
export const STRAYS = Array.from({ length: 20 }, (_, index) => `Stray${index}.vue`)

export const HOSTS = {
  'Vue CLI': {
    folder: 'tools',
    packages: ['@vue/cli-service'],
    files: {
      'vue.config.js': `const { defineConfig } = require('@vue/cli-service')
module.exports = defineConfig({ transpileDependencies: true })
`,
    },
  },
  Vite: {
    folder: 'vite8',
    packages: ['vite', '@vitejs/plugin-vue'],
    files: {
      'index.html': '<div id="app"></div>\n<script type="module" src="/src/main.js"></script>\n',
      'vite.config.mjs': `import { fileURLToPath } from 'node:url'
import vue from '@vitejs/plugin-vue'
import autoAlias from '${PACKAGE}/vite'

export default {
  plugins: [vue(), autoAlias()],
  resolve: { alias: { '@': fileURLToPath(new URL('./src', import.meta.url)) } },
}
`,
    },
  },
}
export const HOST_NAMES = Object.keys(HOSTS)

/** About 80 lines. */
export function component(
  index,
  children,
  requestFor = child => `@/components/${fileOf(child)}`,
  format = '@/utils/format',
) {
  return `<template>
  <section class="item-${index}" :class="{ 'is-busy': isBusy }">
    <header class="item-${index}__head">
      <h2>{{ title }}</h2>
      <input v-model.trim="query" type="search" placeholder="Search by name" @keyup.enter="load" />
    </header>
    <p v-if="error" class="error" role="alert">{{ error.message }}</p>
    <ul v-else>
      <li v-for="row in visibleRows" :key="row.id" @click="$emit('select', row)">
        <span class="name">{{ row.name }}</span>
        <time :datetime="row.changed">{{ format(row.changed) }}</time>
      </li>
    </ul>
    <button type="button" :disabled="isBusy || page >= lastPage" @click="next">Show more</button>
${children.map(child => `    <Item${child} :title="title" @select="load" />\n`).join('')}  </section>
</template>

<script>
import { format } from '${format}'
${children.map(child => `import Item${child} from '${requestFor(child)}'\n`).join('')}
export default {
  name: 'Item${index}',
  components: { ${children.map(child => `Item${child}`).join(', ')} },
  props: {
    title: { type: String, default: 'Item ${index}' },
    pageSize: { type: Number, default: 20 },
  },
  emits: ['select'],
  data() {
    return { rows: [], query: '', page: 1, lastPage: 1, isBusy: false, error: null }
  },
  computed: {
    visibleRows() {
      const query = this.query.toLowerCase()
      return this.rows.filter(row => row.name.toLowerCase().includes(query))
    },
  },
  created() {
    this.load()
  },
  methods: {
    format,
    // The server counts pages from one.
    async load() {
      this.isBusy = true
      try {
        const response = await fetch(\`/api/items/${index}?page=\${this.page}&size=\${this.pageSize}\`)
        const { rows, total } = await response.json()
        this.rows = this.page > 1 ? [...this.rows, ...rows] : rows
        this.lastPage = Math.ceil(total / this.pageSize)
      } catch (error) {
        this.error = error
      } finally {
        this.isBusy = false
      }
    },
    next() {
      this.page += 1
      return this.load()
    },
  },
}
</script>

<style scoped>
.item-${index} {
  display: grid;
  gap: 0.5rem;
  border: 1px solid rgba(0, 0, 0, 0.12);
}
.item-${index}.is-busy {
  opacity: 0.6;
}
.error {
  color: #b00020;
}
</style>
`
}

export function createLifeSizeApp(hostName, count, name = 'bench') {
  const host = HOSTS[hostName]
  const dir = path.join(REPO, 'test/hosts', host.folder, '.work', name)
  const files = {
    ...host.files,
    'package.json': JSON.stringify({
      dependencies: { vue: '*' },
      devDependencies: Object.fromEntries([...host.packages, PACKAGE].map(name => [name, '*'])),
    }),
    'jsconfig.json': JSON.stringify({
      compilerOptions: { baseUrl: '.', paths: { '@/*': ['./src/*'] } },
    }),
    'src/utils/format.js': 'export const format = String\n',
    'src/main.js': `import { createApp } from 'vue'
import Root from '@/components/${fileOf(0)}'

createApp(Root).mount('#app')
`,
  }
  for (let index = 0; index < count; index++) {
    const children = [2 * index + 1, 2 * index + 2].filter(child => child < count)
    files[`src/components/${fileOf(index)}`] = component(index, children)
  }
  for (const [index, name] of STRAYS.entries())
    files[`src/components/${name}`] = component(count + index, [])

  fs.rmSync(dir, { recursive: true, force: true })
  writeFiles(dir, files)
  fs.mkdirSync(path.join(dir, 'node_modules'))
  fs.symlinkSync(REPO, path.join(dir, 'node_modules', PACKAGE), 'junction')
  return dir
}
