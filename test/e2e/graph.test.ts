import { describe, expect, it } from 'vitest'
import { argumentsOf, CASES, projectOf } from '../support/cases'
import { alias, compile } from '../support/in-process'
import { ok } from '../support/process'

describe.each(Object.entries(CASES))('%s', (_rule, cases) => {
  it.each(cases.map(row => [row.name, row] as const))('%s', async (_name, row) => {
    const app = await projectOf(row)
    await ok(alias(app, 'sync'))
    const checked = await alias(app, 'check')
    expect(checked.code, checked.output).toBe(row.checkFails ? 1 : 0)
    expect(checked.output).toContain(row.checkFails ?? 'No problems')
    if (row.unused) {
      const { stdout, output } = await alias(app, 'unused', '--json')
      expect(stdout && JSON.parse(stdout).unused, output).toEqual(row.unused)
    }
    if (!row.move) return

    const before = app.snapshot()
    const { code, output } = await alias(app, 'move', ...argumentsOf(row))
    expect(code, output).toBe(row.refused ? 1 : 0)
    if (row.refused) {
      expect(output).toContain(row.refused)
      expect(app.snapshot()).toEqual(before)
      return
    }
    expect(output.match(/(?<=^ {2})\S.*?:\d+(?= {2})/gm) ?? [], output).toEqual(row.listed ?? [])
    for (const [file, text] of Object.entries(row.updated ?? {}))
      expect(app.read(file)).toContain(text)
    if (row.listed) return
    await ok(alias(app, 'check'))
    if (row.updated && !row.cannotBuild) await compile(app)
  })
})
