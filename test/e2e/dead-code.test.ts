import { describe, expect, it } from 'vitest'
import { withPlugins } from '../cases/plugins'
import { component, PART, setup } from '../support/dead-code'
import { Folder } from '../support/folder'
import { commitAll } from '../support/git'
import { alias } from '../support/in-process'
import { inTerminal, ok, run } from '../support/process'
import { CLI5, Project } from '../support/project'
import { BIN, VITE_HOSTS, ViteProject } from '../support/vite-project'

const APP = {
  'src/main.js': "import App from './App.vue'\nconsole.log(App)\n",
  'src/App.vue': component(
    '<Card />',
    "import { Card, Ring } from './components'\nexport default { components: { Card, Ring } }",
  ),
  'src/components/index.js':
    "export { default as Card } from './Card.vue'\nexport { default as Ring } from './ring/Ring.vue'\n",
  'src/components/Card.vue': PART,
  'src/components/ring/Ring.vue': PART,
  'src/old/a.png': Buffer.from([0x89, 0, 0xff, 0xfe]),
}

describe('alias unused --delete', () => {
  it('deletes, verifies and is undone', async () => {
    const app = new Project(CLI5, APP)
    await ok(alias(app, 'sync'))
    const before = app.snapshot()
    expect(await ok(alias(app, 'unused', '--delete', '--idle', '--dry-run'))).toMatch(
      /src\/old\/a.png {2}4 B[^]*-export \{ default as Ring[^]*Would delete 2 files/,
    )
    expect(app.snapshot()).toEqual(before)

    const { stdout, output } = await app.service(
      'alias',
      'unused',
      '--delete',
      '--idle',
      '--json',
      '--yes',
    )
    expect(stdout && JSON.parse(stdout), output).toMatchObject({
      deleted: ['src/components/ring/Ring.vue', 'src/old/a.png'],
      updated: ['src/App.vue', 'src/components/index.js'],
    })
    expect(output).toContain('Verified by build')
    await ok(alias(app, 'check'))
    await ok(alias(app, 'unused', '--check', '--idle'))
    await ok(app.service('alias', 'undo'))
    expect(app.snapshot()).toEqual(before)
  })

  it.each([
    [
      'had read an unused one',
      {
        'loader.js':
          "module.exports = function () { this.addDependency(require('path').join(this.context, Buffer.from('6f6c642f612e706e67', 'hex').toString())); return '' }",
        'src/main.js': "import '../loader.js!./App.vue'",
      },
      'no longer bundled: src/old/a.png',
    ],
    ['fails anyway', { 'src/main.js': "import './gone'" }, 'the deletion cannot be verified'],
  ])('restores every file where the build %s', async (_, files, cause) => {
    const app = new Project(CLI5, { ...APP, ...files })
    await ok(alias(app, 'sync'))
    const before = app.snapshot()
    expect(await app.service('alias', 'unused', '--delete', '--yes')).toMatchObject({
      code: 1,
      output: expect.stringContaining(cause),
    })
    expect(app.snapshot()).toEqual(before)
  })

  it.each([[[]], [['--json']]])('needs --yes with no terminal, given %j', async flags => {
    const app = new ViteProject('vite8', APP)
    const before = app.snapshot()
    expect(await app.alias('unused', '--delete', ...flags)).toMatchObject({
      code: 1,
      output: expect.stringMatching(/src\/old\/a.png[^]*Add --yes/),
    })
    expect(app.snapshot()).toEqual(before)
  })

  it.each([true, false])(
    'keeps a copy of what git lacks, in a repository: %s',
    async isRepository => {
      const app = new ViteProject('vite8', { ...APP, '.gitignore': 'node_modules' })
      if (isRepository) commitAll(app)
      app.write({ 'src/new.js': 'work' })
      const marks = await ok(app.alias('unused'))
      expect(/new.js.*untracked[^]*--delete <file>/.test(marks)).toBe(isRepository)

      const names = ['src/new.js', 'src/old/a.png']
      const { stdout, output } = await app.alias('unused', '--delete', '--yes', '--json', ...names)
      const { backup, deleted } = JSON.parse(stdout)
      expect([deleted, output]).toEqual([names, expect.stringContaining(backup)])
      app.remove('node_modules')
      const copies = new Folder(backup).snapshot()
      expect(Object.keys(copies)).toEqual(isRepository ? ['src/new.js'] : names)
      expect(copies['src/new.js']).toBe('work')
    },
  )

  it('asks on a terminal, and takes no answer for a no', async () => {
    const app = new ViteProject('vite8', APP)
    const before = app.snapshot()
    const terminal = inTerminal([BIN, 'unused', '--delete'], app.dir)
    await terminal.answer('Delete 1 file (4 B)?', '\r')
    await terminal.exited
    expect(terminal.screen()).toContain('Nothing was deleted.')
    expect(app.snapshot()).toEqual(before)
  })
})

it('--check fails on an idle file only with --idle, and a path needs --delete', async () => {
  const app = new Project(CLI5, APP)
  app.remove('src/old/a.png')
  expect(await ok(alias(app, 'unused', '--check'))).toContain('0 files unused, 1 idle, 0 maybe.')
  expect((await alias(app, 'unused', '--check', '--idle')).code).toBe(1)
  expect((await alias(app, 'unused', 'src/old')).stderr).toContain('It goes with --delete.')
})

it.each(VITE_HOSTS)('an auto-imported file counts by its users, with %s', async host => {
  const app = new ViteProject(host, {
    ...withPlugins(
      "Components({ dts: 'src/components.d.ts' }), AutoImport({ dirs: ['src/hooks'], dts: 'auto-imports.d.ts' })",
    ),
    'src/main.js': APP['src/main.js'],
    'src/App.vue': setup('<Card />', 'const now: Time = useClock()'),
    'src/components/Card.vue': PART,
    'src/components/Spare.vue': setup('', 'useOld()'),
    'src/hooks/clock.js': 'export const useClock = () => 1\n',
    'src/hooks/old.js': 'export const useOld = () => 1\n',
    'src/hooks/time.ts': 'export type Time = number\n',
  })
  await ok(run(process.execPath, [app.hostFile('vite/bin/vite.js'), 'build'], app.dir))
  const json = async (...args: string[]) => {
    const { stdout, output } = await app.alias(...args, '--json')
    expect(stdout, output).not.toBe('')
    return JSON.parse(stdout)
  }
  expect((await json('uses', 'src/hooks/clock.js')).uses).toEqual([
    { file: 'src/App.vue', line: 3, request: 'useClock', certain: true },
  ])
  expect(await json('unused', '--delete', '--yes')).toMatchObject({
    deleted: ['src/components/Spare.vue', 'src/hooks/old.js'],
    updated: ['auto-imports.d.ts', 'src/components.d.ts'],
  })
  expect(app.read('src/components.d.ts') + app.read('auto-imports.d.ts')).not.toMatch(
    /Spare|useOld/,
  )
})
