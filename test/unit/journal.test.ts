import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { readTextFile } from '../../src/base/text-file'
import { Journal } from '../../src/write/journal/journal'
import { findHolder, takeLock } from '../../src/write/journal/lock'
import { revertRun } from '../../src/write/journal/revert'
import { writeJournalled } from '../../src/write/journal/write'
import { Folder, tempFolder } from '../support/folder'
import { FILE_OPERATIONS, powerCutsDuring } from '../support/forgetful-disk'
import { seedOr } from '../support/seed'
import { treeOf } from '../support/tree'

function journalOf(folder: Folder) {
  const journal = new Journal({ projectDir: folder.dir })
  fs.mkdirSync(journal.folder, { recursive: true })
  return journal
}
const edit = (folder: Folder, name: string, text: string) =>
  readTextFile(folder.path(name)).changeTo(text)
const move = (folder: Folder, from: string, to: string) => ({
  path: folder.path(to),
  movedFrom: folder.path(from),
})
function write(folder: Folder, changes, sync = []) {
  const journal = journalOf(folder)
  journal.finish(writeJournalled(journal, 'alias move', { changes, sync }))
}
function undo(folder: Folder) {
  const journal = journalOf(folder)
  const entry = journal.latest()
  return entry && revertRun(journal, journal.read(entry))
}

/**
 * Like a kill at the file operation of that number: neither it nor any later one takes effect, but
 * that a write gets half way. False where there are not so many.
 */
function killedAt(number: number, action: () => void) {
  let count = 0
  const spies = FILE_OPERATIONS.map(name => {
    const real = fs[name]
    return vi.spyOn(fs, name as 'writeFileSync').mockImplementation((...args) => {
      if (++count < number) return real(...args)
      if (count === number && name === 'writeFileSync')
        real(args[0], (args[1] as Buffer).slice(0, 3), args[2])
      throw new Error('killed')
    })
  })
  try {
    action()
  } catch (error) {
    if (count < number) throw error
  } finally {
    for (const spy of spies) spy.mockRestore()
  }
  return count >= number
}

describe('a run that is killed at any of its file operations', () => {
  const FILES = ['a/x.js', 'a/b/y.js', 'c/z.js', 'hard.js', 'link.js']
  const MOVES = [
    ['a/x.js', 'a/deep/er/x.js'],
    ['a/b', 'empty/b'],
    ['c/z.js', 'd/Z.js'],
  ]
  const PLAIN = { edited: FILES, moves: MOVES }
  const LINKED = {
    edited: ['a/x.js', 'a/b/y.js'],
    moves: [
      ['a/b', 'c'],
      ['c', 'a/b'],
      ['a/x.js', 'old.js'],
      ['old.js', 'd/Z.js'],
    ],
  }
  const plans = fc.sample(
    fc.record({ edited: fc.subarray(FILES), moves: fc.subarray(MOVES, { minLength: 1 }) }),
    { seed: seedOr(20), numRuns: 5 },
  )

  function prepare({ edited, moves }) {
    const old = "import './config'\nimport '../config'\n"
    const names = ['a/x.js', 'a/b/y.js', 'c/z.js', 'twin.js', 'real.js', 'old.map', 'old.js']
    const folder = tempFolder(Object.fromEntries(names.map(name => [name, `// ${name}\n${old}`])))
    fs.mkdirSync(folder.path('empty'))
    fs.linkSync(folder.path('twin.js'), folder.path('hard.js'))
    folder.link('link.js', 'real.js')
    for (const name of ['c', 'a/x.js', 'old.map']) fs.chmodSync(folder.path(name), 0o750)
    const changes = [
      ...edited.flatMap(name => edit(folder, name, "import '../config'\nimport '../../config'\n")),
      ...moves.map(([from, to]) => move(folder, from, to)),
    ]
    const sync = [
      ...edit(folder, 'new/types.d.ts', 'types'),
      { path: folder.path('old.map'), before: folder.bytes('old.map') },
    ]
    journalOf(folder)
    return { folder, tree: treeOf(folder), run: () => write(folder, changes, sync) }
  }

  it.each([...plans, PLAIN, LINKED])('is taken back whole: %j', plan => {
    for (let number = 1, wasKilled = true; wasKilled; number++) {
      const { folder, tree, run } = prepare(plan)
      wasKilled = killedAt(number, run)
      undo(folder)
      expect(treeOf(folder), `operation ${number}`).toEqual(tree)
    }
  })

  it.each([PLAIN, LINKED])('and so is one whose undo is killed', plan => {
    for (let number = 1, wasKilled = true; wasKilled; number++) {
      const { folder, tree, run } = prepare(plan)
      run()
      wasKilled = killedAt(number, () => undo(folder))
      undo(folder)
      expect(treeOf(folder), `operation ${number}`).toEqual(tree)
    }
  })

  describe('by a power cut', () => {
    const numbers = fc.sample(fc.nat(11), { seed: seedOr(27), numRuns: 997 })
    let drawn = 0
    const byChance = (count: number) => numbers[drawn++ % numbers.length] % count
    const forgettingAll = () => 0

    function expectWayBack(folder: Folder, tree: object, action: () => void) {
      const cuts = powerCutsDuring(folder, action)
      const after = (cut, pick) => {
        const copy = tempFolder()
        cut(copy, pick)
        return copy
      }
      for (const [number, cut] of cuts.entries()) {
        for (const pick of [forgettingAll, byChance, byChance]) {
          const copy = after(cut, pick)
          undo(copy)
          expect(treeOf(copy), `operation ${number}`).toEqual(tree)
        }
      }
      // What was reported as done is so.
      const stateOf = (one: Folder) => [treeOf(one), journalOf(one).latest()]
      expect(stateOf(after(cuts.at(-1), forgettingAll))).toEqual(stateOf(folder))
    }

    it.each([plans[0], plans[1], PLAIN, LINKED])('is taken back: %j', plan => {
      const { folder, tree, run } = prepare(plan)
      expectWayBack(folder, tree, run)
    })

    it.each([PLAIN, LINKED])('in its undo is taken back', plan => {
      const { folder, tree, run } = prepare(plan)
      run()
      expectWayBack(folder, tree, () => undo(folder))
    })

    it.each([PLAIN, LINKED])('in the rollback of its failed last move is taken back', plan => {
      const { folder, tree, run } = prepare(plan)
      expectWayBack(folder, tree, () => {
        const rename = vi.mocked(fs.renameSync).getMockImplementation()!
        vi.mocked(fs.renameSync).mockImplementation((from, to) => {
          if (to === folder.path('d/Z.js')) throw new Error('EIO')
          rename(from, to)
        })
        expect(run).toThrow('EIO. No file was changed.')
      })
    })
  })
})

describe('a save while we write', () => {
  const NAMES = ['a.js', 'b.js', 'hard.js']
  const SAVES = {
    'in place': (file: string) => fs.appendFileSync(file, '// saved\n'),
    'by a rename': (file: string) => {
      fs.writeFileSync(`${file}~`, `${fs.readFileSync(file)}// saved\n`)
      fs.renameSync(`${file}~`, file)
    },
  }

  function prepare() {
    const folder = tempFolder(Object.fromEntries(NAMES.map(name => [name, "import './old'\n"])))
    fs.linkSync(folder.path('hard.js'), folder.path('../twin.js'))
    const changes = NAMES.flatMap(name => edit(folder, name, "import './new'\n"))
    return { folder, run: () => write(folder, changes) }
  }

  /** Runs `save` just ahead of the rename that puts a draft in the place of that file. */
  function beforeReplacing(name: string, save: () => void) {
    const { renameSync } = fs
    const spy = vi.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
      if (String(to).endsWith(name)) {
        spy.mockRestore()
        save()
      }
      renameSync(from, to)
    })
    onTestFinished(() => spy.mockRestore())
  }

  it.each([
    ['in place', 'a.js', ['a.js']],
    ['in place', 'a.js', ['b.js']],
    ['by a rename', 'a.js', ['b.js']],
    ['in place', 'a.js', ['hard.js']],
    ['by a rename', 'b.js', ['a.js', 'hard.js']],
  ])('stands, %s as %s is replaced, in %j', (way, moment, saved) => {
    for (const isUndo of [false, true]) {
      const { folder, run } = prepare()
      if (isUndo) run()
      const expected = folder.snapshot()
      for (const name of saved) expected[name] += '// saved\n'
      beforeReplacing(moment, () => saved.forEach(name => SAVES[way](folder.path(name))))
      expect(isUndo ? () => undo(folder) : run).toThrow('changed in the meantime')
      const isHalfUndone = isUndo && saved.length > 1
      if (isHalfUndone) undo(folder)
      for (const name of isHalfUndone ? NAMES : [])
        expected[name] = expected[name].replace('new', 'old')
      expect(folder.snapshot()).toEqual(expected)
    }
  })

  it('stands where we are killed right after it', () => {
    const { folder, run } = prepare()
    const cuts = powerCutsDuring(folder, () => {
      const rename = vi.mocked(fs.renameSync).getMockImplementation()!
      vi.mocked(fs.renameSync).mockImplementation((from, to) => {
        if (to === folder.path('a.js') && /tmp$/.test(String(from))) SAVES['in place'](to)
        rename(from, to)
      })
      expect(run).toThrow('changed in the meantime')
    })
    const outcomes = cuts.map(cut => {
      const copy = tempFolder()
      cut(copy, () => 1)
      undo(copy)
      return copy.read('a.js')
    })
    const fromSave = outcomes.slice(outcomes.findIndex(text => text.includes('saved')))
    expect(new Set(fromSave)).toEqual(new Set(["import './old'\n// saved\n"]))
  })

  it.each(['new.js', 'moved.js'])('stands at %s, where a file is about to arrive', name => {
    const folder = tempFolder({ 'a.js': 'old', 'b.js': 'b' })
    const changes = [...edit(folder, 'a.js', 'new'), ...edit(folder, 'new.js', 'new')]
    beforeReplacing('a.js', () => folder.write({ [name]: 'saved' }))
    expect(() => write(folder, [...changes, move(folder, 'b.js', 'moved.js')])).toThrow(name)
    expect(folder.snapshot()).toEqual({ 'a.js': 'old', 'b.js': 'b', [name]: 'saved' })
  })
})

describe('work that was done since', () => {
  function moved() {
    const folder = tempFolder({ 'main.js': "import './a'\n", 'a.js': 'a' })
    write(folder, [
      ...edit(folder, 'main.js', "import './lib/a'\n"),
      ...edit(folder, 'New.vue', 'new'),
      move(folder, 'a.js', 'lib/a.js'),
    ])
    return folder
  }

  it('is kept, in its own encoding', () => {
    const latin = (text: string) => Buffer.from(`${text}\n// caf\xe9\n`, 'latin1')
    const folder = moved().write({
      'main.js': latin("import './lib/a'"),
      'lib/a.js': 'saved',
      'lib/b.js': 'b',
    })
    undo(folder)
    expect(folder.snapshot()).toEqual({
      'main.js': latin("import './a'").toString('latin1'),
      'a.js': 'saved',
      'lib/b.js': 'b',
    })
  })

  it.each<[string, (folder: Folder) => unknown]>([
    ['main.js has changed since', folder => folder.write({ 'main.js': "import './lib/b'\n" })],
    ['New.vue has changed since it was created', folder => folder.write({ 'New.vue': 'mine' })],
    ['lib/a.js cannot go back, because a.js is taken', folder => folder.write({ 'a.js': 'other' })],
    ['lib/a.js is gone', folder => folder.remove('lib')],
    ['lib/a.js is gone', folder => folder.write({ 'a.js': 'other' }).remove('lib')],
    ['main.js: it is read-only', folder => fs.chmodSync(folder.path('main.js'), 0o444)],
  ])('stops the undo where %s', (message, work) => {
    const folder = moved()
    work(folder)
    const tree = treeOf(folder)
    expect(() => undo(folder)).toThrow(message)
    expect([treeOf(folder), journalOf(folder).latest()?.isFinished]).toEqual([tree, true])
  })

  it.each(['', '\0\0\0\0', "import './l"])('is not seen in a file that was cut to %j', text => {
    const folder = moved().write({ 'main.js': text })
    expect(undo(folder)?.remarks).toEqual([
      expect.stringContaining('main.js was empty or cut short'),
    ])
    expect(folder.read('main.js')).toBe("import './a'\n")
  })

  it('keeps the entry where none of the run is left, as on another branch', () => {
    const folder = tempFolder({ 'main.js': 'old', 'a.js': 'a' })
    const changes = [...edit(folder, 'main.js', 'new'), move(folder, 'a.js', 'b.js')]
    write(folder, changes, edit(folder, 'ignored.d.ts', 'types'))
    folder.write({ 'main.js': 'old' }).move('b.js', 'a.js')
    expect(() => undo(folder)).toThrow("none of that command's changes are on disk")
    folder.write({ 'main.js': 'new' }).move('a.js', 'b.js')
    undo(folder)
    expect(folder.snapshot()).toEqual({ 'main.js': 'old', 'a.js': 'a' })
  })

  it('knows a swap by its content on another branch, and takes back one that was worked on', () => {
    const files = { 'a/x.js': 'a', 'b/x.js': 'b', 'c.js': 'c', 'd.js': 'd' }
    const folder = tempFolder(files)
    const pairs = ['a b', 'b a', 'c.js d.js', 'd.js c.js'].map(pair => pair.split(' '))
    write(
      folder,
      pairs.map(([from, to]) => move(folder, from, to)),
    )
    const swapped = folder.snapshot()
    folder.write(files)
    expect(() => undo(folder)).toThrow("none of that command's changes are on disk")
    folder.write({ ...swapped, 'a/x.js': 'b, saved', 'c.js': 'd, saved' })
    undo(folder)
    expect(folder.snapshot()).toEqual({ ...files, 'b/x.js': 'b, saved', 'd.js': 'd, saved' })
  })

  it('knows by its edits that a swap is not on a branch where both files differ', () => {
    const folder = tempFolder({ 'main.js': 'old', 'a.js': 'a', 'b.js': 'b' })
    write(folder, [
      ...edit(folder, 'main.js', 'new'),
      move(folder, 'a.js', 'b.js'),
      move(folder, 'b.js', 'a.js'),
    ])
    folder.write({ 'main.js': 'old', 'a.js': 'other a', 'b.js': 'other b' })
    expect(() => undo(folder)).toThrow("none of that command's changes are on disk")
  })

  it('does not bring back a file that was deleted', () => {
    const folder = moved()
    folder.remove('main.js')
    expect(undo(folder)?.remarks).toEqual(['main.js has been removed since, and was not restored.'])
    expect(folder.snapshot()).toEqual({ 'a.js': 'a' })
  })
})

describe('the journal', () => {
  const FORMAT_1 =
    '{"format":1,"hash":"99d82e699d6440e17f6e37675f54b9fe","run":{"id":"cf7dbda5eee2","command":"alias move","time":1798722546045,"edits":[{"path":"main.js","before":"b2xk","after":"bmV3"}],"sync":[],"moves":[{"from":"a.js","to":"lib/a.js","hashes":["ca978112ca1bbdcafac231b39a23dc4d"]}],"madeFolders":["lib"],"attributes":[]}}'

  it('undoes an entry of format 1', () => {
    const folder = tempFolder({ 'main.js': 'new', 'lib/a.js': 'a' })
    folder.write({ 'node_modules/.cache/auto-alias-journal/1.json': FORMAT_1 })
    undo(folder)
    expect(folder.snapshot()).toEqual({ 'main.js': 'old', 'a.js': 'a' })
  })

  it('keeps twenty runs', () => {
    const folder = tempFolder()
    for (let count = 1; count <= 22; count++) write(folder, edit(folder, 'a', `${count}`))
    while (undo(folder));
    expect(folder.read('a')).toBe('2')
  })

  it('keeps a run during which the cache was cleared', () => {
    const folder = tempFolder({ a: 'old' })
    const journal = journalOf(folder)
    const recorded = writeJournalled(journal, '', { changes: edit(folder, 'a', 'new'), sync: [] })
    folder.remove('node_modules')
    journal.finish(recorded)
    undo(folder)
    expect(folder.read('a')).toBe('old')
  })

  it('goes along with a project that is moved', () => {
    const folder = tempFolder({ a: 'old' })
    write(folder, edit(folder, 'a', 'new'))
    folder.move('.', '../elsewhere')
    const elsewhere = new Folder(folder.path('../elsewhere'))
    undo(elsewhere)
    expect(elsewhere.read('a')).toBe('old')
  })

  it('is not shared along with node_modules', () => {
    const [folder, other] = [tempFolder({ a: 'old' }), tempFolder({ a: 'new' })]
    write(folder, edit(folder, 'a', 'new'))
    other.link('node_modules', folder.path('node_modules'))
    expect(undo(other)).toBeUndefined()
  })

  it.each<[string, (text: string) => string]>([
    ['is damaged', text => text.slice(0, 40)],
    ['is damaged', text => text.replace('"before":"b', '"before":"c')],
    ['is damaged', () => 'null'],
    ['is from a later release', text => text.replace('"format":2', '"format":3')],
  ])('says of an entry that it %s', (problem, spoil) => {
    const folder = tempFolder({ a: 'old' })
    write(folder, edit(folder, 'a', 'new'))
    const name = 'node_modules/.cache/auto-alias-journal/1.json'
    folder.write({ [name]: spoil(folder.read(name)) })
    expect(() => undo(folder)).toThrow(new RegExp(`${problem}.*move ${name}`))
    expect(folder.read('a')).toBe('new')
  })

  it('is for its owner alone', async () => {
    const folder = tempFolder({ a: 'old' })
    const journal = new Journal({ projectDir: folder.dir })
    const release = await takeLock(journal.folder, () => {})
    write(folder, edit(folder, 'a', 'new'))
    release()
    const paths = [journal.folder, `${journal.folder}/1.json`]
    expect(paths.map(fsPath => fs.statSync(fsPath).mode & 0o777)).toEqual([0o700, 0o600])
  })

  it.runIf(process.platform === 'linux')(
    'is not locked by a number that was given out again',
    () => {
      const { folder } = journalOf(tempFolder())
      fs.writeFileSync(`${folder}/lock-${process.ppid}-1`, '')
      expect(findHolder(folder)).toBeUndefined()
    },
  )
})
