import fs from 'node:fs'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { LIMITS } from '../../src/base/limits'
import { applyChanges } from '../../src/write/apply'
import { readTextFile } from '../../src/base/text-file'
import { tempFolder } from '../support/folder'

const changes = (folder, ...names: string[]) =>
  names.flatMap(name => readTextFile(folder.path(name)).changeTo('new'))

describe('writing', () => {
  it('keeps modes, symlinks and hard links', () => {
    const folder = tempFolder({ 'run.js': 'old', 'real.json': 'old', 'twin.json': 'old' })
    fs.chmodSync(folder.path('run.js'), 0o750)
    folder.link('link.json', 'real.json')
    fs.linkSync(folder.path('twin.json'), folder.path('hard.json'))
    applyChanges(changes(folder, 'run.js', 'link.json', 'hard.json'), folder.dir)
    expect(fs.statSync(folder.path('run.js')).mode & 0o777).toBe(0o750)
    expect(folder.snapshot()).toEqual({
      'run.js': 'new',
      'real.json': 'new',
      'link.json': 'link',
      'twin.json': 'new',
      'hard.json': 'new',
    })
  })

  it('writes nothing when one file is read-only', () => {
    const folder = tempFolder({ a: 'old', b: 'old' })
    fs.chmodSync(folder.path('b'), 0o444)
    expect(() => applyChanges(changes(folder, 'a', 'new/deep/c', 'b'), folder.dir)).toThrow(
      /Cannot write b: it is read-only.*No file was changed/,
    )
    expect(folder.snapshot()).toEqual({ a: 'old', b: 'old' })
  })

  it('does not overwrite what changed since it was read', () => {
    const folder = tempFolder({ a: 'old' })
    const planned = changes(folder, 'a')
    folder.write({ a: 'theirs' })
    expect(() => applyChanges(planned, folder.dir)).toThrow(/changed in the meantime/)
    expect(folder.read('a')).toBe('theirs')
  })

  // A disk cannot be filled at a chosen moment, so the third call of the system function fails instead.
  it.each(['writeFileSync', 'renameSync'] as const)(
    'leaves every file as it was when %s fails midway',
    method => {
      const folder = tempFolder({ a: 'old', c: 'old' })
      const real = fs[method] as (...args) => void
      let calls = 0
      const spy = vi.spyOn(fs, method).mockImplementation((...args) => {
        if (++calls === 3) throw new Error('ENOSPC: no space left on device')
        real(...args)
      })
      onTestFinished(() => spy.mockRestore())
      expect(() => applyChanges(changes(folder, 'a', 'new/b', 'c'), folder.dir)).toThrow(
        /Cannot write c: ENOSPC.*No file was changed/,
      )
      expect(folder.snapshot()).toEqual({ a: 'old', c: 'old' })
    },
  )

  // No scanner can be made to hold a file at a chosen moment, so the system function fails instead.
  it.each(['EPERM', 'EACCES', 'EBUSY'])('tries a rename again after %s', code => {
    const folder = tempFolder({ a: 'old' })
    const fail = () => {
      throw Object.assign(new Error(code), { code })
    }
    const spy = vi.spyOn(fs, 'renameSync').mockImplementationOnce(fail).mockImplementationOnce(fail)
    onTestFinished(() => spy.mockRestore())
    applyChanges(changes(folder, 'a'), folder.dir)
    expect(folder.snapshot()).toEqual({ a: 'new' })
  })

  it('moves and edits in one step, and removes what it emptied', () => {
    const folder = tempFolder({ 'old/deep/a': 'old', 'kit/b': 'b' })
    const move = (from: string, to: string) => ({
      path: folder.path(to),
      movedFrom: folder.path(from),
    })
    const planned = [
      ...changes(folder, 'old/deep/a'),
      move('old/deep/a', 'new/A'),
      move('kit', 'Kit'),
    ]
    applyChanges(planned, folder.dir)
    expect(folder.snapshot()).toEqual({ 'new/A': 'new', 'Kit/b': 'b' })
  })

  it('moves nothing when one place is taken', () => {
    const folder = tempFolder({ a: 'a', b: 'b', c: 'c' })
    const planned = [
      ['a', 'new/a'],
      ['b', 'c'],
    ].map(([from, to]) => ({ path: folder.path(to), movedFrom: folder.path(from) }))
    expect(() => applyChanges(planned, folder.dir)).toThrow(/Cannot write c: something is there/)
    expect(folder.snapshot()).toEqual({ a: 'a', b: 'b', c: 'c' })
  })

  // Only root can act as another user.
  it.runIf(process.getuid?.() === 0)(
    'keeps the owner and group of a file that another member writes',
    () => {
      const folder = tempFolder({ shared: 'old' })
      for (const fsPath of ['..', '.']) fs.chmodSync(folder.path(fsPath), 0o777)
      fs.chownSync(folder.path('shared'), 1001, 2000)
      fs.chmodSync(folder.path('shared'), 0o664)
      const groups = process.getgroups!()
      process.setgroups!([2000])
      process.seteuid!(1002)
      try {
        applyChanges(changes(folder, 'shared'), folder.dir)
      } finally {
        process.seteuid!(0)
        process.setgroups!(groups)
      }
      expect(fs.statSync(folder.path('shared'))).toMatchObject({ uid: 1001, gid: 2000 })
      expect(folder.snapshot()).toEqual({ shared: 'new' })
    },
  )

  it('refuses a file past the size limit', () => {
    expect(() =>
      readTextFile(tempFolder({ big: Buffer.alloc(LIMITS.editedFileBytes + 1) }).path('big')),
    ).toThrow(/larger than 5 MB/)
  })
})
