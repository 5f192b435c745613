import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { config } from '../cases/types'
import { argumentsOf, CASES, projectOf } from '../support/cases'
import { fixture } from '../support/fixture'
import { emptyFiles } from '../support/folder'
import { alias } from '../support/in-process'
import { movableProject } from '../support/movable'
import { REPO } from '../support/places'
import { ok } from '../support/process'
import { CLI4, HOSTS, Project, sfc } from '../support/project'
import type { Host } from '../support/project'
import { BABEL, typeScriptFiles } from '../support/sources'

const TYPED = ['@vue/cli-plugin-babel', '@vue/cli-plugin-typescript']

/** What a fixture's own tests add to it, where it does not build as it lies. */
const COMPLETED: Record<string, (host: Host) => Project> = {
  // It is written for Vue Router 3, which only one host has.
  admin: host =>
    new Project(host, {
      ...fixture('admin'),
      ...config("configureWebpack: { externals: ['vue-router'] }"),
    }),
  movable: movableProject,
  // Only one host has postcss-import.
  readers: host =>
    new Project(host, {
      ...fixture('readers'),
      ...(host === CLI4 && { 'postcss.config.js': "require('./src/theme')" }),
    }),
  leaving: host =>
    new Project(host, {
      ...fixture('leaving'),
      ...emptyFiles('src/assets/a.svg', 'src/assets/b.svg', 'src/assets/c.svg'),
    }),
  'rewrite-all-kinds': host =>
    new Project(host, { ...fixture('rewrite-all-kinds'), 'src/views/home/Home.vue': sfc('home') }),
  'typed-readers': host =>
    new Project(host, fixture('typed-readers'), { packages: TYPED.slice(1) }),
  'typescript-app': host =>
    new Project(
      host,
      { ...fixture('typescript-app'), ...BABEL, ...typeScriptFiles(host.vue) },
      { packages: TYPED },
    ),
}
const WITHOUT_BUILD = [
  // These have no entry for Vue CLI.
  ...['every-tool', 'jest-29', 'listed', 'vite-app', 'vite-forms'],
  // These are broken on purpose.
  ...['failing-aliases', 'rewrite-left-alone'],
]
const FIXTURES = fs
  .readdirSync(path.join(REPO, 'test/fixtures'))
  .filter(name => !WITHOUT_BUILD.includes(name))

describe.each(HOSTS)('the graph reaches each file that $name reads', host => {
  it.each(FIXTURES)('in %s', async name => {
    const app = COMPLETED[name]?.(host) ?? new Project(host, fixture(name))
    await ok(alias(app, 'sync'))
    const { stdout, output } = await app.service('alias', 'unused', '--verify', '--json')
    expect(stdout && JSON.parse(stdout).missed, output).toEqual([])
  })
})

const MENDED = Object.values(CASES)
  .flat()
  .filter(row => row.mended && !row.refused && !row.listed && !row.cannotBuild)

it.each(MENDED.map(row => [row.name, row] as const))(
  'builds once mended: %s',
  async (_name, row) => {
    const app = await projectOf(row)
    await ok(alias(app, 'sync'))
    await ok(alias(app, 'move', ...argumentsOf(row)))
    const { code, output } = await app.tryBuild()
    expect(code, output).toBe(0)
  },
)
