import { describe, expect, it } from 'vitest'
import { VITE_CASES } from '../cases/vite'
import { testViteCases } from '../support/vite-cases'
import { ok, run } from '../support/process'
import { BIN, VITE_HOSTS, viteConfig, ViteProject } from '../support/vite-project'

/** Prints what the dev server's own plugins make of each request. */
const ASK_VITE = `
import path from 'node:path'
import { createServer } from 'vite'
const server = await createServer({ logLevel: 'silent', server: { middlewareMode: true, ws: false, watch: null }, optimizeDeps: { noDiscovery: true } })
const answers = []
for (const { file, request } of JSON.parse(process.argv[2])) {
  const found = await server.pluginContainer.resolveId(request, path.resolve(file)).catch(() => null)
  answers.push(found && path.relative('.', found.id.replace(/\\?.*/, '')))
}
console.log(JSON.stringify(answers))
process.exit(0)`

testViteCases(VITE_CASES)

describe.each(VITE_HOSTS)('with %s', host => {
  it("our resolver gives the answers of Vite's own", async () => {
    const names = [
      ...['both.js', 'both.ts', 'both.vue', 'only.vue', 'typed.ts', 'view.tsx', 'data.json'],
      ...['folder/index.ts', 'card/index.vue', 'twin.js', 'twin/index.js', 'pack/lib.js'],
    ]
    const requests = ['./src/lib', '/src/lib', '@/lib', '@lib', 'own', '~/lib'].flatMap(start =>
      [
        'both',
        'only',
        'only.vue',
        'typed.js',
        'view.jsx',
        'data',
        'folder',
        'card',
        'twin',
        // Vite 5 answers this one by the form of the alias.
        host === 'vite8' ? 'twin/' : 'twin/index',
        'pack',
        'none.js',
        'typed?raw',
      ].map(name => `${start}/${name}`),
    )
    const app = new ViteProject(host, {
      ...Object.fromEntries(names.map(name => [`src/lib/${name}`, ''])),
      ...viteConfig({
        alias:
          "{ find: 'own', replacement: '/src/lib' }, { find: /^~\\/(.*)/, replacement: path.resolve('src') + '/$1' }",
      }),
      'src/lib/pack/package.json': { main: 'lib.js' },
      'src/main.js': '',
      'ask.ts': requests.map(request => `import '${request}'\n`).join(''),
      '../ask.mjs': ASK_VITE,
    })
    const asked = JSON.stringify(requests.map(request => ({ file: 'ask.ts', request })))
    const byVite = JSON.parse(await ok(run(process.execPath, ['../ask.mjs', asked], app.dir)))
    const ours = new Map<string, string>()
    for (const file of names.map(name => `src/lib/${name}`)) {
      const { uses } = JSON.parse(
        await ok(run(process.execPath, [BIN, 'uses', file, '--json'], app.dir)),
      )
      for (const { request } of uses) ours.set(request, file)
    }
    // Vite answers for an aliased file that is not there, too.
    const existing = (file: string | null) =>
      file && names.includes(file.slice('src/lib/'.length)) ? file : undefined
    expect(requests.map(request => [request, ours.get(request)])).toEqual(
      requests.map((request, index) => [request, existing(byVite[index])]),
    )
  })
})
