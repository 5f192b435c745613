import { it, expect } from 'vitest'
import { versionControl } from '../../src/tools/git/status'
import { HARMLESS, moves } from '../cases/types'
import { emptyFiles, tempFolder } from '../support/folder'
import { commitAll, git } from '../support/git'
import { testPlainCases } from '../support/plain-cases'

testPlainCases([
  ...moves(
    'git',
    {
      files: {
        '.gitignore': 'src/config/keys.js\n*.local.js\nnode_modules\n',
        'src/own/.gitignore': 'secret.js',
        ...emptyFiles(
          'src/main.js',
          'src/config/keys.js',
          'src/config/a.local.js',
          'src/config/open.js',
          'src/own/secret.js',
        ),
      },
      prepare: app => git(app, ['init']),
    },
    {
      'src/config src/settings':
        'src/config/keys.js is ignored by git, and src/settings/keys.js would not be',
      'src/config/open.js src/open.local.js': 'would be ignored by git',
      'src/own/.gitignore src/': 'found as the .gitignore of src/own',
      'src/config/a.local.js src/': HARMLESS,
      'src/own src/mine': HARMLESS,
    },
  ),
  ...moves(
    'the list of a linked work tree',
    {
      files: emptyFiles('src/main.js', 'src/a.js'),
      prepare(app) {
        git(app, ['init', '../main'])
        git(app, ['-C', '../main', 'commit', '--allow-empty', '-m', 'first'])
        git(app, ['-C', '../main', 'worktree', 'add', '../linked'])
        app.move('../linked/.git', '.git')
        app.write({ '../main/.git/info/exclude': 'drafts/\n' })
      },
    },
    { 'src/a.js src/drafts/': 'would be ignored by git' },
  ),
  ...moves(
    'a submodule',
    {
      files: emptyFiles('src/main.js', 'src/shared/a.js', 'src/shared/b.js'),
      prepare(app) {
        git(app, ['init'])
        for (const args of [['init'], ['add', '.'], ['commit', '-m', 'all']])
          git(app, args, 'src/shared')
        git(app, ['submodule', 'add', './src/shared', 'src/shared'])
        git(app, ['submodule', 'absorbgitdirs'])
      },
    },
    {
      'src/shared src/lib/shared': 'part of the git submodule at src/shared',
      'src/shared/a.js src/': 'part of the git submodule',
      'src/shared/a.js src/shared/c.js': HARMLESS,
    },
  ),
])

it('searches for whole words, whatever characters they or the text have', () => {
  const app = tempFolder({
    'odd.txt': 'cd c++(v1.[2])/src\n',
    'longer.txt': 'ui-kits\n',
    'latin.txt': Buffer.from('\xe9ui\xe9\n', 'latin1'),
    'none.txt': 'quiet c(v1x2)\n',
  })
  commitAll(app)
  const { lines } = versionControl.search(app.dir, ['c++(v1.[2])', 'ui', 'ui-kit'])
  expect([...lines.keys()]).toEqual(
    ['latin.txt', 'longer.txt', 'odd.txt'].map(name => app.path(name)),
  )
})
