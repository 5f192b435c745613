import { expect, it } from 'vitest'
import type { ViteCase } from '../cases/vite'
import { ok, run } from './process'
import { VITE_HOSTS, ViteProject } from './vite-project'

export function testViteCases(cases: ViteCase[]) {
  const rows = cases.flatMap(row => (row.hosts ?? VITE_HOSTS).map(host => ({ ...row, host })))
  it.each(rows)('$name, with $host: a move is refused, or a build reads the same', async row => {
    const app = new ViteProject(row.host, row.files, row.manifest)
    const build = () =>
      ok(run(process.execPath, [app.hostFile('vite/bin/vite.js'), 'build'], app.dir))
    const expectTexts = (texts: Record<string, string> = {}) => {
      for (const [file, text] of Object.entries(texts)) expect(app.read(file)).toContain(text)
    }
    if (row.generates) await build()

    const before = app.snapshot()
    const { stdout, output } = await app.alias('unused', '--verify', '--json')
    expect(stdout && JSON.parse(stdout), output).toMatchObject({
      unused: row.unused,
      missed: [],
      unread: [],
    })
    expect(app.snapshot()).toEqual(before)

    const isFirst = row.host === (row.hosts ?? VITE_HOSTS)[0]
    // Each version shows that it can be asked, by one move of either kind.
    const all = Object.entries(row.moves)
    const firsts = ['string', 'object'].map(type =>
      all.find(([, result]) => typeof result === type),
    )
    for (const [move, result] of all.filter(one => isFirst || firsts.includes(one))) {
      if (typeof result !== 'string') {
        const moved = await ok(app.alias('move', '--verify', ...move.split(' ')))
        expect(moved, move).toMatch(/Verified by build[,.][^]*; 0 left alone/)
        expectTexts(result)
        if (!row.generates) continue
        const generated = app.read(row.generates)
        app.remove(row.generates)
        await build()
        expect(generated, move).toBe(app.read(row.generates))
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
    if (!isFirst && !row.rewritten) return
    await ok(app.alias('rewrite', '--verify'))
    expectTexts(row.rewritten)
  })
}
