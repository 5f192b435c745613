import fs from 'node:fs'
import { expect, it } from 'vitest'
import type { ViteCase } from '../cases/vite'
import { ok, run } from './process'
import { ViteProject } from './vite-project'

/** A real build, which prints the id of each module. */
const BUILD = `
import { build } from 'vite'
const witness = { name: 'witness', buildEnd() { console.log('IDS ' + JSON.stringify([...this.getModuleIds()])) } }
await build({ logLevel: 'warn', plugins: [witness], build: { write: false, minify: false } })`

/** The app's files that a build takes as modules, and the number of URLs that it cannot resolve. */
async function build(app: ViteProject) {
  app.write({ '../build.mjs': BUILD })
  const output = await ok(run(process.execPath, ['../build.mjs'], app.dir))
  const ids: string[] = JSON.parse(/^IDS (.*)/m.exec(output)![1])
  const files = ids
    .map(id => id.replace(/\?.*/, ''))
    .filter(file => file.startsWith(app.dir) && fs.existsSync(file))
  return {
    files: [...new Set(files)].sort(),
    unresolved: output.match(/resolve at build time|exist at build time/g)?.length ?? 0,
  }
}

/** Where the moves have taken each file, by the lines that they print. */
function follow(app: ViteProject, files: string[], output: string) {
  const moves = [...output.matchAll(/^moved (.*) -> (.*)$/gm)].map(([, from, to]) =>
    [from, to].map(name => app.path(name.replace(/\/$/, ''))),
  )
  return files.map(file => {
    const move = moves.find(([from]) => `${file}/`.startsWith(`${from}/`))
    return move ? move[1] + file.slice(move[0].length) : file
  })
}

export function testViteCases(cases: ViteCase[]) {
  const rows = cases.flatMap(row => (row.hosts ?? ['vite8']).map(host => ({ ...row, host })))
  it.each(rows)('$name, with $host: a move is refused, or a build reads the same', async row => {
    const app = new ViteProject(row.host, row.files, row.manifest)
    const verify = row.verifies ? ['--verify'] : []
    const expectTexts = (texts: Record<string, string> = {}) => {
      for (const [file, text] of Object.entries(texts)) expect(app.read(file)).toContain(text)
    }
    const built = await build(app)
    expect(built.files).not.toEqual([])
    expect(row.unused.filter(name => built.files.includes(app.path(name)))).toEqual([])

    const before = app.snapshot()
    const { stdout, output } = await app.alias('unused', '--json', ...verify)
    expect(stdout && JSON.parse(stdout), output).toMatchObject({
      unused: row.unused,
      unread: [],
      ...(row.verifies && { missed: [] }),
    })
    expect(app.snapshot()).toEqual(before)

    const isFirst = row.host === (row.hosts?.[0] ?? 'vite8')
    // Each version shows that it can be asked, by one move of either kind.
    const all = Object.entries(row.moves)
    const [firstRefused, firstMade] = ['string', 'object'].map(type =>
      all.find(([, result]) => typeof result === type),
    )
    for (const one of all.filter(one => isFirst || one === firstRefused || one === firstMade)) {
      const [move, result] = one
      if (typeof result !== 'string') {
        const flags = one === firstMade ? verify : []
        const moved = await ok(app.alias('move', ...flags, ...move.split(' ')))
        expect(moved, move).toContain('; 0 left alone')
        if (flags.length > 0) expect(moved, move).toMatch(/Verified by build[,.]/)
        expectTexts(result)
        built.files = follow(app, built.files, moved).sort()
      } else {
        const earlier = app.snapshot()
        expect(await app.alias('move', ...move.split(' ')), move).toMatchObject({
          code: 1,
          output: expect.stringContaining(result),
        })
        expect(app.snapshot()).toEqual(earlier)
      }
    }
    if (isFirst) {
      await ok(app.alias('sync'))
      expect(await ok(app.alias('check'))).toMatch(/^No problems.*\n$/)
    }
    if (isFirst || row.rewritten) await ok(app.alias('rewrite'))
    expectTexts(row.rewritten)

    const generated = row.generates && app.read(row.generates)
    if (row.generates) app.remove(row.generates)
    expect(await build(app)).toEqual(built)
    if (row.generates) expect(app.read(row.generates)).toBe(generated)
  })
}
