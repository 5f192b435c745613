import fs from 'node:fs'
import fc from 'fast-check'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { Cache } from '../../src/base/cache/cache'
import { Inputs } from '../../src/base/cache/fingerprints'
import { Store } from '../../src/base/cache/store'
import { findDeadCode } from '../../src/operations/unused/report'
import { findUses } from '../../src/operations/uses'
import { SourceCache } from '../../src/project/source-cache'
import { versionControl } from '../../src/tools/git/status'
import { Folder, tempFolder } from '../support/folder'
import { plainProject } from '../support/plain-project'
import { applyChange, CHANGES, STARTING_FILES } from '../support/random-changes'
import { seedOr } from '../support/seed'

const FOLDER = 'node_modules/.cache/auto-alias'
const entriesIn = (app: Folder) =>
  fs.readdirSync(app.path(FOLDER)).flatMap(name => (name[0] === '.' ? [] : `${FOLDER}/${name}`))

describe('the store', () => {
  function storeWith(value: unknown) {
    const app = tempFolder()
    const store = new Store(app.path(FOLDER))
    store.prepare()
    store.write('name', 'secret', value)
    return { app, store, file: entriesIn(app)[0] }
  }

  it('gives a value back for its name and its secret alone, and shows none of them', () => {
    const value = { token: 'hunter2', pattern: /a/g }
    const { app, store, file } = storeWith(value)
    expect(store.read('name', 'secret')).toEqual(value)
    expect([store.read('name', 'other'), store.read('other', 'secret')]).toEqual([
      undefined,
      undefined,
    ])
    expect(file + app.bytes(file).toString('latin1')).not.toMatch(/hunter2|token|secret|name/)
  })

  it('passes over a file with any byte changed, and over any part of one', () => {
    const { app, store, file } = storeWith('value')
    const whole = app.bytes(file)
    for (let at = 0; at < whole.length; at++) {
      const changed = Buffer.from(whole)
      changed[at] ^= 1
      for (const bytes of [changed, whole.subarray(0, at)]) {
        app.write({ [file]: bytes })
        expect(store.read('name', 'secret')).toBeUndefined()
      }
    }
  })

  it('bears a folder in the place of a file, and a file in the place of its folder', () => {
    const { app, store, file } = storeWith('value')
    app.remove(file)
    app.write({ [`${file}/inner`]: '' })
    store.write('name', 'secret', 'value')
    expect([store.read('name', 'secret'), entriesIn(app)]).toEqual([undefined, [file]])
    app.remove(FOLDER)
    app.write({ [FOLDER]: '' })
    expect(store.prepare()).toBe(false)
  })

  it.each([
    ['bytes', [2500, 99]],
    ['entries', [1e9, 2]],
  ])('drops the oldest beyond its bound of %s', (_what, [bytes, entries]) => {
    const { app, store } = storeWith('x'.repeat(1000))
    for (const name of ['a', 'b', 'c']) {
      for (const file of entriesIn(app)) {
        const earlier = fs.statSync(app.path(file)).mtimeMs / 1000 - 10
        fs.utimesSync(app.path(file), earlier, earlier)
      }
      store.write(name, '', 'x'.repeat(1000))
    }
    store.trim(bytes, entries)
    expect(['a', 'b', 'c'].filter(name => store.read(name, ''))).toEqual(['b', 'c'])
    expect([entriesIn(app).length, app.read(`${FOLDER}/.gitignore`)]).toEqual([2, '*\n'])
  })
})

describe('a kept value', () => {
  it.each([
    ['read', 'a/b.txt', { 'a/b.txt': 'two' }, { 'a/c.txt': '' }],
    ['listed', 'a', { 'a/c.txt': '' }, { 'a/b.txt': 'two' }],
    ['probed', 'a/c.txt', { 'a/c.txt': '' }, { 'a/d.txt': '' }],
    ['read', 'a/b.txt', { 'yarn.lock': '' }, { 'notes.lock': '' }],
  ] as const)('that has %s %s goes with %j, and outlasts %j', (use, fsPath, change, other) => {
    const app = tempFolder({ 'a/b.txt': 'one' })
    const inputs = new Inputs()
    inputs.note(app.path(fsPath), use)
    new Cache(app.dir).keep({ name: 'it' }, 1, inputs.list())
    const after = files => new Cache(app.write(files).dir).find({ name: 'it' })?.value
    expect([after(other), after(change)]).toEqual([1, undefined])
  })

  it('is foreign to a copy of the project', () => {
    const [app, copy] = [tempFolder(), tempFolder()]
    new Cache(app.dir).keep({ name: 'it' }, 1)
    fs.cpSync(app.dir, copy.dir, { recursive: true })
    expect(new Cache(copy.dir).find({ name: 'it' })).toBeUndefined()
  })
})

/** So that the files count as settled, and their stamps are trusted. */
function letTimePass() {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 })
  onTestFinished(() => void vi.useRealTimers())
}

describe('the texts', () => {
  function lengthOf(app: Folder, find = vi.fn((text: string) => text.length)) {
    const cache = new Cache(app.dir)
    const [texts, file] = [new SourceCache(cache), app.path('a.js')]
    const text = texts.read(file)
    const length = texts.derive(file, text, 'length', () => find(text))
    texts.save(files => versionControl.findIgnored(app.dir, files))
    cache.close()
    return { text, length, isFresh: find.mock.calls.length > 0 }
  }

  it('keep what was learnt while the text is the same, whatever its time', () => {
    const app = tempFolder({ 'a.js': 'one' })
    expect(lengthOf(app).isFresh).toBe(true)
    expect(lengthOf(app.write({ 'a.js': 'one' }))).toMatchObject({ length: 3, isFresh: false })
    expect(lengthOf(app.write({ 'a.js': 'three' }))).toMatchObject({ length: 5, isFresh: true })
  })

  it('forget a file once git ignores it', () => {
    const app = tempFolder({ 'a.js': 'secret' })
    const isKept = () => new SourceCache(new Cache(app.dir)).knows(app.path('a.js'))
    lengthOf(app)
    expect(isKept()).toBe(true)
    lengthOf(app.write({ '.gitignore': 'a.js' }))
    expect(isKept()).toBe(false)
  })

  it('see an edit of the same size whose time was set back', async () => {
    const app = tempFolder({ 'a.js': 'one' })
    fs.utimesSync(app.path('a.js'), 1000, 1000)
    letTimePass()
    lengthOf(app)
    await new Promise(tick => setTimeout(tick, 20))
    fs.utimesSync(app.write({ 'a.js': 'two' }).path('a.js'), 1000, 1000)
    expect(lengthOf(app).text).toBe('two')
  })

  it('trust no stamp of a file that was edited a moment ago', () => {
    const app = tempFolder({ 'a.js': 'one' })
    const stats = fs.statSync(app.path('a.js'))
    const real = fs.statSync
    // As on a disk whose clock has not ticked since.
    const frozen = vi
      .spyOn(fs, 'statSync')
      .mockImplementation((file, options) =>
        file === app.path('a.js') ? stats : real(file, options),
      )
    onTestFinished(() => frozen.mockRestore())
    lengthOf(app)
    expect(lengthOf(app.write({ 'a.js': 'two' })).text).toBe('two')
  })
})

it('gives the answers of no cache through 120 random changes', async () => {
  const { app, project } = plainProject(STARTING_FILES)
  const answer = async (cache?: Cache) => {
    const [first, second] = [new SourceCache(cache), new SourceCache(cache)]
    const { report } = await findDeadCode({ ...project, sourceCache: first })
    const { uses, doubts } = await findUses({ ...project, sourceCache: second }, 'src')
    second.save(() => new Set())
    cache?.close()
    return JSON.stringify({ report, uses, doubts })
  }
  const seen = new Set<string>()
  for (const change of fc.sample(CHANGES, { seed: seedOr(33), numRuns: 120 })) {
    applyChange(app, change)
    const right = await answer()
    expect(await answer(new Cache(app.dir)), JSON.stringify(change)).toBe(right)
    seen.add(right)
  }
  expect(seen.size).toBeGreaterThan(60)
})
