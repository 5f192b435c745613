import fs from 'node:fs'
import path from 'node:path'
import { describe, expect, it } from 'vitest'
import { config } from '../cases/types'
import { fixture } from '../support/fixture'
import { emptyFiles } from '../support/folder'
import { alias, compile } from '../support/in-process'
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
/** Those with styles, assets or types, which the loaders of webpack 4 read in their own way. */
const FOR_WEBPACK_4 = [
  'every-kind-of-file',
  'every-kind-of-request',
  'leaving',
  'movable',
  'readers',
  'rewrite-all-kinds',
  'typescript-app',
]

/** Where the graph lists no file at all, it lists none that a build reads. This one shows that. */
const DEAD = 'src/forlorn.js'
/** An import that the graph misses is still text that may name a file. Only these are known so. */
const KNOWN_BY_TEXT = [
  'src/styles/_global.scss',
  'src/styles/_vars.scss',
  'src/styles/rows/row.styl',
  'src/theme/_globals.scss',
]

describe.each(HOSTS)('the graph reaches each file that $name reads', host => {
  async function askUnused(name: string, ...flags: string[]) {
    const app = COMPLETED[name]?.(host) ?? new Project(host, fixture(name))
    await ok(alias(app.write({ [DEAD]: '' }), 'sync'))
    const { stdout, output } = await alias(app, 'unused', '--json', ...flags)
    expect(stdout && JSON.parse(stdout).unused, output).toContain(DEAD)
    return { app, ...JSON.parse(stdout) }
  }

  it.each(host === CLI4 ? FOR_WEBPACK_4 : FIXTURES)('in %s', async name => {
    const { app, unused, maybe } = await askUnused(name)
    const guessed = maybe
      .filter(
        ({ path, reason }) => reason.includes('may refer to it') && !KNOWN_BY_TEXT.includes(path),
      )
      .map(({ path }) => path)
    const read = (await compile(app)).filesRead()
    expect(read).toContain(app.path('public/index.html'))
    expect([...unused, ...guessed].filter(file => read.includes(app.path(file)))).toEqual([])
  })

  // Production extracts the styles, and gives Babel and TypeScript threads of their own.
  it.each(['every-kind-of-request', 'typescript-app'])('in %s, for production too', async name => {
    expect((await askUnused(name, '--verify')).missed).toEqual([])
  })
})
