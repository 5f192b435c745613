import { createRequire } from 'node:module'
import path from 'node:path'
import { build, createServer, preview } from 'vite'
import { describe, expect, it } from 'vitest'
import type { TestContext } from 'vitest'
import { openPage } from '../support/browser'
import { fixture } from '../support/fixture'
import { Folder, tempFolder } from '../support/folder'
import { PACKAGE, PLUGIN_DIR, REPO } from '../support/places'
import { ok, run, sleep, start, until } from '../support/process'
import { freePort } from '../support/project'

const autoAlias = () => createRequire(path.join(PLUGIN_DIR, 'package.json'))(`${PACKAGE}/vite`)()
const FOLDERS = ['pages', 'utils', 'workers', 'assets', 'styles']
const byHand = (folder: Folder) => ({
  resolve: {
    alias: Object.fromEntries(FOLDERS.map(name => [`@${name}`, folder.path(`src/${name}`)])),
  },
})
const byPlugin = () => ({ plugins: [autoAlias()] })
const base = (folder: Folder) => ({
  root: folder.dir,
  configFile: false as const,
  logLevel: 'silent' as const,
})

async function resultsAt(url: string, context: TestContext) {
  const page = await openPage(context)
  await page.goto(url)
  return Object.fromEntries(await page.evaluate('window.results'))
}

const WAYS = {
  async 'vite build'(folder: Folder, config: () => object, context: TestContext) {
    await build({ ...base(folder), ...config() })
    const server = await preview({
      ...base(folder),
      preview: { host: '127.0.0.1', port: await freePort() },
    })
    return resultsAt(server.resolvedUrls!.local[0], context).finally(() => server.close())
  },
  async 'the dev server'(folder: Folder, config: () => object, context: TestContext) {
    const server = await createServer({
      ...base(folder),
      ...config(),
      server: { host: '127.0.0.1', port: await freePort() },
    })
    await server.listen()
    return resultsAt(server.resolvedUrls!.local[0], context).finally(() => server.close())
  },
}

describe('each form works as with a hand-written resolve.alias', () => {
  it.for(Object.keys(WAYS))('in %s', async (way, context) => {
    const folder = tempFolder(fixture('vite-forms'))
    const expected = await WAYS[way](folder, () => byHand(folder), context)
    expect(Object.values(expected).filter(result => result && result !== 'failed')).toHaveLength(13)
    expect(await WAYS[way](folder, byPlugin, context)).toEqual(expected)
  })

  it('in Vitest', async () => {
    const folder = tempFolder(fixture('vite-forms'))
    const resultWith = async (code: string) => {
      folder.write({
        'vitest.config.cjs': `module.exports = { test: { globals: true }, ...${code} }`,
      })
      const output = await ok(
        run(
          process.execPath,
          [
            path.join(REPO, 'node_modules/vitest/vitest.mjs'),
            'run',
            '--config',
            'vitest.config.cjs',
            '--silent=false',
            '--reporter=verbose',
          ],
          folder.dir,
        ),
      )
      return JSON.parse(/RESULT (.*)/.exec(output)![1])
    }
    const plugin = JSON.stringify(path.join(PLUGIN_DIR, 'dist/vite.js'))
    const expected = await resultWith(JSON.stringify(byHand(folder)))
    expect(expected.filter(Boolean)).toHaveLength(8)
    expect(await resultWith(`{ plugins: [require(${plugin})()] }`)).toEqual(expected)
  })
})

it('the dev server keeps existing editor files current, and creates none', async () => {
  const files = { 'package.json': {}, 'jsconfig.json': '{}', 'src/components/Ring.vue': '' }
  const [synced, bare] = [
    tempFolder({
      ...files,
      'src/auto-alias.d.ts': '// auto-alias-format: 1\n// config: "jsconfig.json"\n',
    }),
    tempFolder(files),
  ]
  for (const folder of [bare, synced]) {
    folder.write({
      'vite.config.cjs': `module.exports = { plugins: [require(${JSON.stringify(path.join(PLUGIN_DIR, 'dist/vite.js'))})()] }`,
    })
    const flags = [
      '--config',
      'vite.config.cjs',
      '--host',
      '127.0.0.1',
      '--port',
      String(await freePort()),
    ]
    const server = start([path.join(REPO, 'node_modules/vite/bin/vite.js'), ...flags], folder.dir)
    await until(() => expect(server.output).toContain('ready in'))
  }
  await until(() => expect(synced.read('src/auto-alias.d.ts')).toContain('@components:Ring'))
  await sleep(500)
  for (const folder of [bare, synced]) folder.write({ 'src/fresh/a.js': '' })
  await until(() => expect(synced.read('jsconfig.json')).toContain('@fresh/*'))
  expect([bare.read('jsconfig.json'), bare.has('src/auto-alias.d.ts')]).toEqual(['{}', false])
})
