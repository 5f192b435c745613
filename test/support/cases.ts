import { expect, it } from 'vitest'
import { CONFIGS } from '../cases/configs'
import { DOUBTS } from '../cases/doubts'
import { LOOKUPS } from '../cases/lookups'
import { PATHS } from '../cases/paths'
import type { Case } from '../cases/types'
import { alias, compile } from './in-process'
import { ok } from './process'
import { CLI5, Project } from './project'

export const CASES = {
  'a doubt': DOUBTS,
  'a path': PATHS,
  'a look-up': LOOKUPS,
  'a config': CONFIGS,
}

async function projectOf({ host = CLI5, files, packages, manifest, prepare }: Case) {
  const app = new Project(host, files, { packages, manifest })
  await prepare?.(app)
  await ok(alias(app, 'sync'))
  return app
}

const argumentsOf = ({ move = [] }: Case) => (typeof move === 'string' ? move.split(' ') : move)

const ON_VUE_CLI = { open: projectOf, alias, build: compile }

export function testCases(cases: Case[], { open, alias, build } = ON_VUE_CLI) {
  it.each(cases.map(row => [row.name, row] as const))('%s', async (_name, row) => {
    const app = await open(row)
    if (!row.isRepeat) {
      const checked = await alias(app, 'check')
      expect(checked.code, checked.output).toBe(row.checkFails ? 1 : 0)
      expect(checked.output).toContain(row.checkFails ?? 'No problems')
    }
    if (row.unused && !row.isRepeat) {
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
    if (row.updated && !row.cannotBuild) await build(app)
  })
}
