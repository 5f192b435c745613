import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it, vi } from 'vitest'
import { readTextFile } from '../../src/edit/text-file'
import { Journal } from '../../src/journal/journal'
import { findHolder, takeLock } from '../../src/journal/lock'
import { takeBack } from '../../src/journal/take-back'
import { writeJournalled } from '../../src/journal/write'
import { Folder, tempFolder } from '../support/folder'
import { treeOf } from '../support/tree'

function journalOf(folder: Folder) {
  const journal = new Journal(folder.dir)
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
  return entry && takeBack(journal, journal.read(entry))
}

const OPERATIONS = [
  ...['writeFileSync', 'renameSync', 'mkdirSync', 'rmdirSync', 'rmSync', 'unlinkSync'],
  ...['chmodSync', 'utimesSync', 'fsyncSync'],
] as const

/**
 * Like a kill at the file operation of that number: neither it nor any later one takes effect, but
 * that a write gets half way. False where there are not so many.
 */
function killedAt(number: number, action: () => void) {
  let count = 0
  const spies = OPERATIONS.map(name => {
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
  const plans = fc.sample(
    fc.record({ edited: fc.subarray(FILES), moves: fc.subarray(MOVES, { minLength: 1 }) }),
    { seed: 20, numRuns: 5 },
  )

  function prepare({ edited, moves }) {
    const old = "import './config'\nimport '../config'\n"
    const names = ['a/x.js', 'a/b/y.js', 'c/z.js', 'twin.js', 'real.js', 'old.map']
    const folder = tempFolder(Object.fromEntries(names.map(name => [name, old])))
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

  it.each([...plans, { edited: FILES, moves: MOVES }])('is taken back whole: %j', plan => {
    for (let number = 1, wasKilled = true; wasKilled; number++) {
      const { folder, tree, run } = prepare(plan)
      wasKilled = killedAt(number, run)
      undo(folder)
      expect(treeOf(folder), `operation ${number}`).toEqual(tree)
    }
  })

  it('and so is one whose undo is killed', () => {
    for (let number = 1, wasKilled = true; wasKilled; number++) {
      const { folder, tree, run } = prepare({ edited: FILES, moves: MOVES })
      run()
      wasKilled = killedAt(number, () => undo(folder))
      undo(folder)
      expect(treeOf(folder), `operation ${number}`).toEqual(tree)
    }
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
    ['lib/a.js cannot go back, since a.js is taken', folder => folder.write({ 'a.js': 'other' })],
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

  it('does not bring back a file that was deleted', () => {
    const folder = moved()
    folder.remove('main.js')
    expect(undo(folder)?.remarks).toEqual(['main.js was removed since, and stays so.'])
    expect(folder.snapshot()).toEqual({ 'a.js': 'a' })
  })
})

describe('the journal', () => {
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
    ['is from a later release', text => text.replace('"format":1', '"format":2')],
  ])('says of an entry that it %s', (fault, spoil) => {
    const folder = tempFolder({ a: 'old' })
    write(folder, edit(folder, 'a', 'new'))
    const name = 'node_modules/.cache/auto-alias-journal/1.json'
    folder.write({ [name]: spoil(folder.read(name)) })
    expect(() => undo(folder)).toThrow(new RegExp(`${fault}.*delete ${name}`))
    expect(folder.read('a')).toBe('new')
  })

  it('is for its owner alone', async () => {
    const folder = tempFolder({ a: 'old' })
    const journal = new Journal(folder.dir)
    const release = await takeLock(journal.folder, () => {})
    write(folder, edit(folder, 'a', 'new'))
    release()
    const places = [journal.folder, `${journal.folder}/1.json`]
    expect(places.map(place => fs.statSync(place).mode & 0o777)).toEqual([0o700, 0o600])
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
