import path from 'node:path'
import { memoize, once } from '../memoize'
import { ancestorsOf, statOf } from '../paths'
import { activity, type Phase } from '../phases'
import { fingerprintOf, stampOf, type Access, type Input, type Recorded } from './fingerprints'
import { noteInputs } from './record-inputs'
import { Store } from './store'
import { unrecorded } from './unrecorded'

/** Any install changes one of these files, even if it leaves a package's old files in place. */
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

const NO_ENTRY = 'there is no entry for this environment'
const OTHER_BASIS = 'the installed packages, the file names or the settings have changed'

/** The key of a cached value. Its name and basis are turned into JSON, and neither is stored. */
export interface CacheKey {
  name: unknown
  /** What the value depends on, besides its inputs. A value with another basis replaces it. */
  basis?: unknown
  /** The work that the value saves, for `--timing` to tell why it is missed. */
  phase?: Phase
}

export interface CacheEntry<Value> {
  value: Value
  inputs: Input[]
}

/**
 * Keeps values across commands, each for as long as its inputs are unchanged. Each input is checked
 * only once, so an instance serves one reading of a project.
 */
export class Cache {
  /**
   * Call this before loading a config: it may create `node_modules`, which the load may look for.
   */
  readonly isWritable = once(() => unrecorded(() => this.store.prepare()))
  private readonly store: Store
  private readonly lastSteps: (() => void)[] = []
  private hasWritten = false
  private readonly lookAt = memoize((use: Access) =>
    memoize((fsPath: string) => fingerprintOf(fsPath, use)),
  )

  /**
   * Part of every key, so that no entry outlives a change of Node, of this package or of any other.
   */
  private readonly installation = once(() => {
    const records = ancestorsOf(this.top).flatMap(folder =>
      INSTALL_RECORDS.map(name => path.join(folder, name)),
    )
    const stamps = [__filename, ...records].map(statOf).map(stats => stats && stampOf(stats))
    return JSON.stringify([process.version, process.execPath, __filename, stamps])
  })

  /** `top` is the app, or its workspace. */
  constructor(private readonly top: string) {
    this.store = new Store(cacheFolderOf(top))
  }

  find<Value>(cacheKey: CacheKey): CacheEntry<Value> | undefined {
    const [name, secret] = this.keysOf(cacheKey)
    const kept = unrecorded(() => this.store.read(name, secret)) as CacheEntry<Value> | undefined
    if (kept) return this.holds(kept.inputs, cacheKey.phase) ? kept : undefined
    noteMiss(cacheKey.phase, unrecorded(() => this.store.has(name)) ? OTHER_BASIS : NO_ENTRY)
    return undefined
  }

  /** Whether these inputs are known and unchanged. If not, `--timing` tells why, under `phase`. */
  holds(inputs: Recorded, phase?: Phase): boolean {
    if ('obstacle' in inputs) {
      noteMiss(phase, `not saved, because ${inputs.obstacle}`)
      return false
    }
    const hasChanged = ([fsPath, use, found]: Input): boolean => this.lookAt(use)(fsPath) !== found
    const [changed, use] = unrecorded(() => inputs.find(hasChanged)) ?? []
    if (changed)
      noteMiss(phase, typeof use === 'object' ? 'has changed for git' : 'has changed', changed)
    else noteInputs(inputs)
    return !changed
  }

  keep(cacheKey: CacheKey, value: unknown, inputs: Recorded = []): void {
    noteInputs(inputs)
    if (!this.isWritable())
      return noteMiss(cacheKey.phase, 'not saved, because the cache is read-only')
    if ('obstacle' in inputs)
      return noteMiss(cacheKey.phase, `not saved, because ${inputs.obstacle}`)
    unrecorded(() => this.store.write(...this.keysOf(cacheKey), { value, inputs }))
    this.hasWritten = true
  }

  /** Runs a step on `close`, to save a value that grows while the command runs. */
  beforeClosing(step: () => void): void {
    this.lastSteps.push(step)
  }

  close(): void {
    for (const step of this.lastSteps.splice(0)) step()
    if (this.hasWritten) unrecorded(() => this.store.trim())
  }

  private keysOf({ name, basis }: CacheKey): [name: string, secret: string] {
    // Several checkouts may link to one node_modules.
    return [JSON.stringify([this.top, name]), this.installation() + JSON.stringify(basis)]
  }
}

export function cacheFolderOf(top: string): string {
  return path.join(top, 'node_modules', '.cache', 'auto-alias')
}

export function noteMiss(phase: Phase | undefined, cause: string, fsPath?: string): void {
  if (phase) activity.emit('miss', phase, cause, fsPath)
}
