import path from 'node:path'
import { ancestorsOf, statOf } from '../paths'
import { once, memoize } from '../memoize'
import { fingerprintOf, stampOf } from './fingerprints'
import type { Access, Input } from './fingerprints'
import { Store } from './store'

/** A change of the installed packages shows in one of these, also where their old files stay. */
const INSTALL_RECORDS = [
  'package-lock.json',
  'yarn.lock',
  'pnpm-lock.yaml',
  'bun.lock',
  'bun.lockb',
  '.pnp.cjs',
  'node_modules/.package-lock.json',
  'node_modules/.modules.yaml',
  'node_modules/.yarn-integrity',
  'node_modules/.yarn-state.yml',
]

/** Where a value is kept. Both parts are turned into JSON, and neither is stored. */
export interface CacheKey {
  name: unknown
  /** What the value was made from, besides its inputs. One with another basis takes its place. */
  basis?: unknown
}

export interface CacheEntry<Value> {
  value: Value
  inputs: Input[]
}

/**
 * What earlier commands have learnt, each value for as long as nothing that it was made from has
 * changed. It looks at each input once, and so serves one reading of a project.
 */
export class Cache {
  /** Ask ahead of a load, which may look for `node_modules`. */
  readonly isWritable = once(() => this.store.prepare())
  private readonly store: Store
  private readonly lastSteps: (() => void)[] = []
  private hasWritten = false
  private readonly lookAt = memoize((use: Access) =>
    memoize((fsPath: string) => fingerprintOf(fsPath, use)),
  )

  /** Nothing outlives a change of Node, of this package or of any other. */
  private readonly installation = once(() => {
    const records = ancestorsOf(this.top).flatMap(folder =>
      INSTALL_RECORDS.map(name => path.join(folder, name)),
    )
    const stamps = [__filename, ...records].map(statOf).map(stats => stats && stampOf(stats))
    return JSON.stringify([process.version, process.execPath, __filename, stamps])
  })

  /** `top` is the app, or its workspace. */
  constructor(private readonly top: string) {
    this.store = new Store(path.join(top, 'node_modules', '.cache', 'auto-alias'))
  }

  find<Value>(cacheKey: CacheKey): CacheEntry<Value> | undefined {
    const kept = this.store.read(...this.keysOf(cacheKey)) as CacheEntry<Value> | undefined
    const holds = ([fsPath, use, found]: Input): boolean => this.lookAt(use)(fsPath) === found
    return kept?.inputs.every(holds) ? kept : undefined
  }

  keep(cacheKey: CacheKey, value: unknown, inputs: Input[] = []): void {
    if (!this.isWritable()) return
    this.store.write(...this.keysOf(cacheKey), { value, inputs })
    this.hasWritten = true
  }

  /** For a value that grows while the command runs. */
  beforeClosing(step: () => void): void {
    this.lastSteps.push(step)
  }

  close(): void {
    for (const step of this.lastSteps.splice(0)) step()
    if (this.hasWritten) this.store.trim()
  }

  private keysOf({ name, basis }: CacheKey): [name: string, secret: string] {
    // Several checkouts may link to one node_modules.
    return [JSON.stringify([this.top, name]), this.installation() + JSON.stringify(basis)]
  }
}
