import { describe, expect, it } from 'vitest'
import { VITE_CASES } from '../cases/vite'
import { ok } from '../support/process'
import { ViteProject } from '../support/vite-project'

// The same cases are built with both versions of Vite in vite-witness.test.ts.
describe.each(VITE_CASES)('$name', ({ files, manifest, unused, moves }) => {
  it('are followed, mended or refused', async () => {
    const app = new ViteProject('vite8', files, manifest)
    const before = app.snapshot()
    expect(JSON.parse(await ok(app.alias('unused', '--json'))).unused).toEqual(unused)
    expect(app.snapshot()).toEqual(before)

    for (const [move, result] of Object.entries(moves)) {
      const { code, output } = await app.alias('move', ...move.split(' '))
      const isRefused = typeof result === 'string'
      expect(output, move).toContain(isRefused ? result : '; 0 left alone')
      expect(code).toBe(isRefused ? 1 : 0)
      for (const [file, text] of isRefused ? [] : Object.entries(result))
        expect(app.read(file)).toContain(text)
    }
    await ok(app.alias('sync'))
    expect(await ok(app.alias('check'))).toMatch(/^No problems.*\n$/)
  })
})
