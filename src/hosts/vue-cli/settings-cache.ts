import fs from 'node:fs'
import path from 'node:path'
import type { Settings } from '../../aliases/alias'
import { hashOf } from '../../base/hash'
import { entriesOf, statOf } from '../../base/paths'
import { fingerprintOf } from '../../base/cache/fingerprints'
import type { Input } from '../../base/cache/fingerprints'

const MOST_ENTRIES = 16

interface CacheEntry {
  settings: Settings
  inputs: Input[]
}

/**
 * The settings of one project, mode and environment, kept for as long as nothing that their load
 * read has changed.
 */
export class SettingsCache {
  private readonly folder: string
  private readonly file: string

  constructor(projectDir: string, mode: string, env: NodeJS.ProcessEnv) {
    // Any variable may be read. Only a hash of them is stored, since they hold secrets.
    const key = hashOf(
      JSON.stringify([projectDir, mode, process.version, __dirname, Object.entries(env).sort()]),
    )
    this.folder = path.join(projectDir, 'node_modules', '.cache', 'auto-alias')
    this.file = path.join(this.folder, `${key}.json`)
  }

  read(): Settings | undefined {
    try {
      const { settings, inputs } = JSON.parse(fs.readFileSync(this.file, 'utf8')) as CacheEntry
      return inputs.every(([place, use, found]) => fingerprintOf(place, use) === found)
        ? settings
        : undefined
    } catch {
      return undefined
    }
  }

  /**
   * Ahead of the load, which may look for `node_modules`. False where the project cannot be written
   * to.
   */
  prepare(): boolean {
    try {
      fs.mkdirSync(this.folder, { recursive: true })
      return true
    } catch {
      return false
    }
  }

  write(entry: CacheEntry): void {
    try {
      const ageOf = (file: string): number => statOf(file)?.mtimeMs ?? 0
      const others = entriesOf(this.folder).map(({ name }) => path.join(this.folder, name))
      for (const old of others.sort((a, b) => ageOf(b) - ageOf(a)).slice(MOST_ENTRIES))
        fs.rmSync(old, { force: true })
      // Several workers may write at once, and none may read half a file.
      const draft = `${this.file}.${process.pid}`
      fs.writeFileSync(draft, JSON.stringify(entry))
      fs.renameSync(draft, this.file)
    } catch {
      // The next run loads the config again.
    }
  }
}
