// The packed tarball on each host, as a user starts it: add it, convert, move, build and undo.
import { expect, it } from 'vitest'
import type { Folder } from '../support/folder'
import { ok, run } from '../support/process'
import { HOSTS, Project, sfc } from '../support/project'
import { BIN, VITE_HOSTS, viteConfig, ViteProject } from '../support/vite-project'

const SOURCES = {
  'src/main.js':
    "import Ring from '@/components/Ring.vue'\nimport date from '@/utils/date'\nconsole.log(Ring, date)\n",
  'src/components/Ring.vue': sfc('is-ring'),
  'src/utils/date.js': "export default 'is-date'\n",
  'src/old.js': '',
}

async function expectToWork(app: Folder, build: () => Promise<unknown>) {
  const alias = (...args: string[]) => ok(run(process.execPath, [BIN, ...args], app.dir))
  await alias('rewrite')
  const before = app.snapshot()
  await alias('move', '@utils/date', 'src/components/Ring.vue', 'src/components/time/')
  expect(app.read('src/main.js')).toMatch(/'@components:Ring'[^]*'@components\/time\/date'/)
  await alias('check')
  expect(JSON.parse(await alias('unused', '--json')).unused).toEqual(['src/old.js'])

  await build()
  const bundle = Object.values(app.snapshot('dist')).join()
  for (const marker of ['is-ring', 'is-date']) expect(bundle.includes(marker), marker).toBe(true)
  await alias('undo')
  expect(app.snapshot()).toEqual(before)
}

it.each(HOSTS)('the plugin works with $name', async host => {
  const app = new Project(host, SOURCES)
  await ok(app.vue('invoke', 'auto-alias', '--sync'))
  expect(app.read('jsconfig.json')).toContain('"@utils/*"')
  await expectToWork(app, () => app.build())
})

it.each(VITE_HOSTS)('the plugin works with %s', async host => {
  const app = new ViteProject(host, { ...SOURCES, ...viteConfig({ plugins: '' }) })
  await ok(app.alias('init'))
  expect(app.read('jsconfig.json')).toContain('"@utils/*"')
  await expectToWork(app, () =>
    ok(run(process.execPath, [app.hostFile('vite/bin/vite.js'), 'build'], app.dir)),
  )
})
