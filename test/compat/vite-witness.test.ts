import { describe, expect, it } from 'vitest'
import { VITE_CASES } from '../cases/vite'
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

/** In the other cases, each import is best as it is. */
const WITH_REWRITES = "aliases of the app's own, and styles"

describe.each(VITE_HOSTS)('with %s', host => {
  it.each(VITE_CASES)('$name: a move is refused, or a build reads the same', async row => {
    const app = new ViteProject(host, row.files, row.manifest)
    const before = app.snapshot()
    const { unused, missed } = JSON.parse((await app.alias('unused', '--verify', '--json')).stdout)
    expect({ unused, missed }).toEqual({ unused: row.unused, missed: [] })
    expect(app.snapshot()).toEqual(before)

    // What needs no build is asked of one version.
    const isNewest = host === VITE_HOSTS[0]
    for (const [move, result] of Object.entries(row.moves)) {
      if (typeof result !== 'string') {
        const output = await ok(app.alias('move', '--verify', ...move.split(' ')))
        expect(output, move).toMatch(/Verified by build\.[^]*; 0 left alone/)
        for (const [file, text] of Object.entries(result)) expect(app.read(file)).toContain(text)
      } else if (isNewest) {
        expect(await app.alias('move', ...move.split(' ')), move).toMatchObject({
          code: 1,
          output: expect.stringContaining(result),
        })
      }
    }
    if (isNewest) {
      await ok(app.alias('sync'))
      expect(await ok(app.alias('check'))).toMatch(/^No problems.*\n$/)
    }
    expect(await ok(app.alias('rewrite', '--verify'))).toMatch(
      row.name === WITH_REWRITES ? /Verified by build\.[^]*Rewrote [1-9]/ : /Rewrote 0 /,
    )
  })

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
