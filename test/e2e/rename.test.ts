import { beforeAll, describe, expect, it } from 'vitest'
import { RENAMES, spellOut } from '../cases/renames'
import { openPage } from '../support/browser'
import { alias } from '../support/in-process'
import { inTerminal, ok } from '../support/process'
import { CLI4, CLI5, HOSTS, Project, sfc } from '../support/project'

const MOVE = ['move', 'src/HelloWorld.vue', 'src/WelcomeCard.vue']
const filesOf = (names?: string[]) => ({
  'src/main.js': '',
  'src/HelloWorld.vue': sfc('hello'),
  ...Object.fromEntries(
    RENAMES.filter(({ file }) => names?.includes(file) ?? true).map(({ file, before }) => [
      `src/${file}`,
      spellOut(before, 'HelloWorld'),
    ]),
  ),
})

describe('alias move --rename', () => {
  let app: Project, output: string
  beforeAll(async () => {
    app = new Project(CLI5, filesOf())
    output = await ok(alias(app, ...MOVE, '--rename'))
  })

  it.each(RENAMES)('in $file', ({ file, before, after = before, listed = [] }) => {
    expect(app.read(`src/${file}`)).toBe(spellOut(after, 'WelcomeCard'))
    expect(output.split('\n').filter(line => line.startsWith(`  src/${file}:`))).toEqual(
      listed.map(text => expect.stringContaining(spellOut(text))),
    )
  })
})

it('is mentioned by a move without it, and can be made after the fact', async () => {
  const app = new Project(CLI5, filesOf(['Tags.vue']))
  expect(await ok(alias(app, ...MOVE))).toContain(
    '--rename also renames HelloWorld to WelcomeCard in 1 file.',
  )
  expect(app.read('src/Tags.vue')).toContain("import HelloWorld from './WelcomeCard.vue'")
  await ok(alias(app, ...MOVE, '--rename'))
  expect(app.read('src/Tags.vue')).not.toMatch(/hello/i)
})

it('is asked for on a terminal', async () => {
  const app = new Project(CLI5, filesOf(['Tags.vue']))
  const terminal = inTerminal([app.serviceBin, 'alias', ...MOVE], app.dir)
  await terminal.answer('Also rename HelloWorld to WelcomeCard', 'y\r')
  expect((await terminal.exited).exitCode).toBe(0)
  expect(app.read('src/Tags.vue')).not.toMatch(/hello/i)
})

it('lists keep-alive without the flag too, where the name comes from the file', async () => {
  const app = new Project(CLI5, {
    ...filesOf(['Cache.vue']),
    'src/HelloWorld.vue': '<script setup>let a</script>',
  })
  expect(await ok(alias(app, ...MOVE))).toContain('src/Cache.vue:1')
})

it.for(HOSTS)('leaves the page as it was, with $name', async (host, context) => {
  // Vue 2 knows a component by its name option alone.
  const name = host === CLI4 ? "name: 'HelloWorld', " : ''
  const app = new Project(host, {
    ...filesOf(['Tags.vue', 'Quoted.vue', 'Tabs.vue']),
    'src/HelloWorld.vue': `<template><b>hello<hello-world v-if="!inner" inner /></b></template>\n<script>export default { ${name}props: { inner: Boolean } }</script>`,
    'src/App.vue': `<template><main><Tags /><Quoted /><Tabs /></main></template>
<script>import Tags from './Tags'; import Quoted from './Quoted'; import Tabs from './Tabs'
export default { components: { Tags, Quoted, Tabs } }</script>`,
    'src/main.js':
      host === CLI4
        ? "import Vue from 'vue'\nimport App from './App'\nnew Vue(App).$mount('#app')"
        : "import { createApp } from 'vue'\nimport App from './App'\ncreateApp(App).mount('#app')",
  })
  // HTML has an element of this name, so the kebab case cannot be written.
  await ok(alias(app, 'move', '--rename', 'src/HelloWorld.vue', 'src/Header.vue'))
  expect(app.read('src/Header.vue')).toContain(host === CLI4 ? '<hello-world ' : '<Header ')
  const { url } = await app.serve()
  const page = await openPage(context)
  await page.goto(url)
  expect(await page.locator('main b').count()).toBe(12)
})
