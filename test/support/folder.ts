import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { onTestFinished } from 'vitest'

export type Files = Record<string, string | Buffer | object>

/** A folder on disk, addressed by relative paths. */
export class Folder {
  constructor(readonly dir: string) {
    fs.mkdirSync(dir, { recursive: true })
  }

  path(name = '') {
    return path.join(this.dir, name)
  }

  write(files: Files) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true })
      fs.writeFileSync(
        this.path(name),
        typeof content === 'string' || Buffer.isBuffer(content)
          ? content
          : `${JSON.stringify(content, null, 2)}\n`,
      )
    }
    return this
  }

  read(name: string) {
    return fs.readFileSync(this.path(name), 'utf8')
  }

  bytes(name: string) {
    return fs.readFileSync(this.path(name))
  }

  has(name: string) {
    return fs.existsSync(this.path(name))
  }

  move(from: string, to: string) {
    fs.mkdirSync(path.dirname(this.path(to)), { recursive: true })
    fs.renameSync(this.path(from), this.path(to))
  }

  remove(name: string) {
    fs.rmSync(this.path(name), { recursive: true })
  }

  link(name: string, target: string) {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true })
    fs.symlinkSync(target, this.path(name))
  }

  /** Every file's bytes (as latin1) and every empty folder, but for what builds leave behind. */
  snapshot(folder = ''): Record<string, string> {
    const entries = fs
      .readdirSync(this.path(folder), { withFileTypes: true })
      .filter(({ name }) => !['node_modules', 'dist', '.git'].includes(name))
    return Object.assign(
      entries.length === 0 ? { [folder]: 'empty folder' } : {},
      ...entries.map(entry => {
        const name = path.posix.join(folder, entry.name)
        return entry.isDirectory()
          ? this.snapshot(name)
          : { [name]: entry.isFile() ? this.bytes(name).toString('latin1') : 'link' }
      }),
    )
  }
}

/** Outside the repository, so that none of its packages is found. Removed after the test. */
export function tempFolder(files: Files = {}, name = 'app') {
  const parent = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-')))
  onTestFinished(() => fs.rmSync(parent, { recursive: true, force: true }))
  return new Folder(path.join(parent, name)).write(files)
}

export function emptyFiles(...names: string[]): Files {
  return Object.fromEntries(names.map(name => [name, '']))
}
