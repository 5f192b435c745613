import { describe, expect, it } from 'vitest'
import { planDeletion } from '../../src/operations/unused/delete/plan'
import { findDeadCode } from '../../src/operations/unused/report'
import { reportOf } from '../support/dead-code'
import { emptyFiles } from '../support/folder'
import { commitAll, git } from '../support/git'
import { plainProject } from '../support/plain-project'

describe('what is listed', () => {
  it("is of the bundler's kinds, or of one that the app imports", async () => {
    const listed = ['a.json', 'a.mp4', 'a.png', 'a.scss', 'a.woff2', 'b.graphql']
    const others = ['a.db', 'a.pem', 'a.sql', 'a.kt', 'a.blade.php', 'a.yml', 'svgo.yml', 'KEY']
    const report = await reportOf({
      ...emptyFiles(...[...listed, ...others, 'a.graphql'].map(name => `src/${name}`)),
      'src/main.js': "import './a.graphql'",
      'tools/seed.js': "require('./seed.sql')",
      'tools/seed.sql': '',
    })
    expect(report).toMatchObject({ unused: listed.map(name => `src/${name}`), maybe: [] })
  })

  it.each([true, false])('is nothing that git ignores, in a repository: %s', async isRepository => {
    const { app, project } = plainProject({
      '.gitignore': 'uploads\r\n\r\n*.local.js\r\n',
      'src/a.local.js': "import './b.js'",
      ...emptyFiles('src/main.js', 'src/b.js', 'src/old.js', 'src/uploads/ä.png'),
    })
    if (isRepository) commitAll(app)
    expect((await findDeadCode(project)).report).toMatchObject({
      unused: ['src/old.js'],
      maybe: [{ path: 'src/b.js', reason: 'Only src/a.local.js may load it.' }],
      uncommitted: [],
    })
  })

  it('is no file that Sass takes for an @import in the place of another', async () => {
    const styles = emptyFiles('src/_a.scss', 'src/_a.import.scss')
    expect((await reportOf({ ...styles, 'src/main.js': "import './_a.scss'" })).unused).toEqual([])
  })

  it.each([
    { 'src/tool.js': '#!/usr/bin/env node\n' },
    emptyFiles('src/a.bench.js', 'src/a.test-d.ts', 'src/manifest.json', 'src/_locales/de/a.json'),
    { 'src/skins/dark.css': '', 'build.bat': 'copy src\\skins\\%SKIN%.css out' },
  ])('is nothing that is found by its name or run by itself: %j', async files => {
    expect((await reportOf({ 'src/main.js': '', ...files })).unused).toEqual([])
  })

  it.each([
    { 'components.json': { $schema: 'shadcn', aliases: { ui: 'src/ui' } } },
    { '.github/labeler.yml': "ui:\n  - 'src/ui/**'" },
  ])('is also what only %j names', async files => {
    const report = await reportOf({ ...emptyFiles('src/main.js', 'src/ui/a.js'), ...files })
    expect(report.unused).toEqual(['src/ui/a.js'])
  })

  it('names the script outside the root that may reach a file', async () => {
    const files = {
      ...emptyFiles('src/main.js', 'src/a.js'),
      'tools/go.js': "import '../src/a.js'",
    }
    expect((await reportOf(files)).maybe).toEqual([
      { path: 'src/a.js', reason: 'Only tools/go.js may load it.' },
    ])
  })

  const FILES = emptyFiles('src/main.js', 'src/locale/de.js', 'src/old.js')
  it.each([
    [{ version: '1.0.0', main: 'src/main.js' }, []],
    [{ version: '1.0.0', files: ['./src/locale/'] }, ['src/old.js']],
    [{ version: '1.0.0', exports: { './*': './src/locale/*' } }, ['src/old.js']],
    [{ version: '1.0.0', files: ['dist'] }, ['src/locale/de.js', 'src/old.js']],
    [{ version: '1.0.0', files: ['src'], private: true }, ['src/locale/de.js', 'src/old.js']],
    [{ version: '1.0.0' }, ['src/locale/de.js', 'src/old.js']],
    [{ imports: { '#locale/*': './src/locale/*.js' } }, ['src/locale/de.js', 'src/old.js']],
  ])('goes by the manifest %j', async (manifest, unused) => {
    expect((await reportOf({ ...FILES, 'package.json': manifest })).unused).toEqual(unused)
  })

  it('is nothing where a manifest does not parse, or a mode does not load', async () => {
    expect(await reportOf({ ...FILES, 'package.json': '{ "files": ["src"], }' })).toMatchObject({
      unused: [],
      unread: [{ file: 'package.json' }],
    })
    const { project } = plainProject(FILES)
    const failures = [{ mode: 'staging', cause: 'no token' }]
    project.host.loadOtherModes = async () => ({ builds: [], failures })
    expect((await findDeadCode(project)).report).toMatchObject({ unused: [], maybe: [{}, {}] })
  })

  it.each([
    ['index.html', '<link href="/favicon.png">'],
    ['public/index.html', '<link href="<%= BASE_URL %>favicon.png">'],
    ['src/main.js', "go('/favicon.png')"],
  ])('is the namesake of a public file that %s means', async (file, text) => {
    const pictures = emptyFiles('src/main.js', 'public/favicon.png', 'src/assets/favicon.png')
    expect((await reportOf({ ...pictures, [file]: text })).unused).toEqual([
      'src/assets/favicon.png',
    ])
  })
})

describe('what git cannot bring back', () => {
  function workInProgress() {
    const { app, project } = plainProject({
      'src/main.js': "import idle from './idle.js'",
      'src/idle.js': 'export default 1',
      'src/crlf.js': 'a\r\n',
      ...emptyFiles(
        'src/edited.js',
        'src/hidden.js',
        'src/needed.js',
        'src/old.js',
        'src/sub/a.js',
      ),
    })
    commitAll(app, 'src/sub')
    git(app, ['init'])
    git(app, ['config', 'core.autocrlf', 'true'])
    commitAll(app)
    git(app, ['update-index', '--assume-unchanged', 'src/hidden.js'])
    app.write({
      'src/edited.js': 'more()',
      'src/hidden.js': 'more()',
      'src/staged.js': '',
      'src/neu ä.js': "import './needed.js'",
      'src/idle.spec.js': "import idle from './idle.js'\ngo(idle)",
    })
    git(app, ['add', 'src/staged.js'])
    const deleting = async (...paths: string[]) => {
      const plan = await planDeletion(await findDeadCode(project), {
        paths,
        idle: true,
        lint: 'skip',
      })
      return plan.deleted.map(file => file.slice(app.dir.length + 1))
    }
    return { project, deleting }
  }

  it('is marked', async () => {
    expect((await findDeadCode(workInProgress().project)).report.uncommitted).toEqual([
      { path: 'src/edited.js', reason: 'modified' },
      { path: 'src/hidden.js', reason: 'modified' },
      { path: 'src/neu ä.js', reason: 'untracked' },
      { path: 'src/staged.js', reason: 'untracked' },
      { path: 'src/sub/a.js', reason: 'in a submodule' },
    ])
  })

  it.each([[[]], [['src']]])('stays with all that it needs, for the paths %j', async paths => {
    expect(await workInProgress().deleting(...paths)).toEqual(['src/crlf.js', 'src/old.js'])
  })

  it('keeps an idle file whose import is being worked on', async () => {
    const { app, project } = plainProject({ 'src/main.js': '', 'src/a.js': 'export default 1' })
    commitAll(app)
    app.write({ 'src/main.js': "import a from './a.js'" })
    const deleting = async (...paths: string[]) =>
      planDeletion(await findDeadCode(project), { paths, idle: true, lint: 'skip' })
    const { deleted, uncommitted } = await deleting()
    expect([deleted, ...uncommitted.values()]).toEqual([
      [],
      'imported by src/main.js, which is not committed',
    ])
    expect((await deleting('src/a.js')).deleted).toEqual([app.path('src/a.js')])
  })

  it('goes by its own name', async () => {
    const { deleting } = workInProgress()
    const names = ['src/idle.js', 'src/idle.spec.js', 'src/neu ä.js', 'src/sub/a.js']
    expect(await deleting(...names)).toEqual(names)
    await expect(deleting('src/idle.js')).rejects.toThrow('are not committed')
  })
})
