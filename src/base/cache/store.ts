import crypto from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'
import { hashOf } from '../hash'
import { entriesOf, isFile, statOf } from '../paths'

const MAX_BYTES = 200_000_000
const MAX_ENTRIES = 500
const CIPHER = 'aes-256-gcm'
const [NONCE_BYTES, SEAL_BYTES] = [12, 16]
const IGNORE_LIST = '.gitignore'

/**
 * Stores values in a folder, one encrypted file for each name. The key is made from the name and a
 * secret, neither of which is stored. So a file reveals nothing without them, and one that is
 * damaged, foreign or written for another secret is a miss. Disk errors are ignored.
 */
export class Store {
  constructor(private readonly folder: string) {}

  has(name: string): boolean {
    return isFile(path.join(this.folder, hashOf(name)))
  }

  read(name: string, secret: string): unknown {
    try {
      if (!this.has(name)) return undefined
      const bytes = fs.readFileSync(path.join(this.folder, hashOf(name)))
      const nonce = bytes.subarray(0, NONCE_BYTES)
      const opener = crypto.createDecipheriv(CIPHER, keyOf(name, secret), nonce)
      opener.setAuthTag(bytes.subarray(-SEAL_BYTES))
      const content = opener.update(bytes.subarray(NONCE_BYTES, -SEAL_BYTES))
      opener.final()
      return v8.deserialize(content)
    } catch {
      return undefined
    }
  }

  write(name: string, secret: string, value: unknown): void {
    const file = path.join(this.folder, hashOf(name))
    // Several processes may write at once, and none may read half a file.
    const draft = `${file}.${process.pid}`
    attempt(() => {
      const nonce = crypto.randomBytes(NONCE_BYTES)
      const sealer = crypto.createCipheriv(CIPHER, keyOf(name, secret), nonce)
      const parts = [nonce, sealer.update(v8.serialize(value)), sealer.final(), sealer.getAuthTag()]
      fs.writeFileSync(draft, Buffer.concat(parts), { mode: 0o600 })
      fs.renameSync(draft, file)
    })
    attempt(() => fs.rmSync(draft, { force: true }))
  }

  /** Creates the folder. False if nothing can be written there. */
  prepare(): boolean {
    return attempt(() => {
      fs.mkdirSync(this.folder, { recursive: true })
      // Some apps commit node_modules.
      const list = path.join(this.folder, IGNORE_LIST)
      if (!isFile(list)) fs.writeFileSync(list, '*\n')
      fs.accessSync(this.folder, fs.constants.W_OK)
    })
  }

  /** Removes the oldest files beyond the bounds. */
  trim(maxBytes = MAX_BYTES, maxEntries = MAX_ENTRIES): void {
    const files = entriesOf(this.folder).flatMap(({ name }) => {
      const file = path.join(this.folder, name)
      const stats = name === IGNORE_LIST ? undefined : statOf(file)
      return stats ? { file, stats } : []
    })
    files.sort((a, b) => b.stats.mtimeMs - a.stats.mtimeMs)
    let bytes = 0
    for (const [index, { file, stats }] of files.entries()) {
      bytes += stats.size
      if (bytes > maxBytes || index >= maxEntries) attempt(() => fs.unlinkSync(file))
    }
  }
}

function keyOf(name: string, secret: string): Buffer {
  return crypto.createHash('sha256').update(`${name}\0`).update(secret).digest()
}

function attempt(action: () => void): boolean {
  try {
    action()
    return true
  } catch {
    return false
  }
}
