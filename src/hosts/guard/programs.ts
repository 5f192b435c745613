import childProcess from 'node:child_process'
import { syncBuiltinESMExports } from 'node:module'
import workerThreads, { type WorkerOptions } from 'node:worker_threads'
import { unrecorded } from '../../base/cache/unrecorded'
import { isRecord } from '../../base/records'
import { classifyLine, classifyProgram, type ProgramKind } from './classify'
import { intercept } from './intercept'
import type { Overlay } from './overlay'
import { SharedList } from './shared-list'
import { guardVariables, type GuardSetup } from './variables'

export interface Programs {
  /**
   * Blocks Node programs too from now on, since one that a plugin's hook starts may be a server.
   */
  blockNodeToo(): void
}

/**
 * The argument of `ChildProcess.spawn`, through which every asynchronous start of a program goes.
 */
interface SpawnJob {
  file: string
  /** The first item is the program. */
  args: string[]
  envPairs: string[]
}

const DO_NOTHING = ['-e', '0']
const MAX_SHOWN_LENGTH = 80

/**
 * Keeps child processes from writing past the overlay. A Node program gets the guard too, and a
 * program that only reads runs unchanged. Any other is blocked: a program that does nothing runs
 * instead.
 */
export function guardPrograms(setup: GuardSetup, overlay: Overlay): Programs {
  const blocked = new SharedList(setup.scratch, 'blocked')
  let blocksNode = false
  const mayRun = (words: string[], isLine: boolean): boolean => {
    const classify = (): ProgramKind =>
      isLine
        ? classifyLine(setup.projectDir, words.join(' '))
        : classifyProgram(setup.projectDir, words)
    const kind = unrecorded(classify)
    if (kind === 'harmless' || (kind === 'node' && !blocksNode)) return true
    // A fork inherits this process's flags, which are left out of the message.
    const line = words
      .filter(word => !process.execArgv.includes(word))
      .join(' ')
      .replace(process.execPath, 'node')
      .replace(/^\S*sh -c /, '')
    blocked.add(line.replace(/\s+/g, ' ').slice(0, MAX_SHOWN_LENGTH))
    return false
  }
  const guarded = (env: NodeJS.ProcessEnv = process.env): NodeJS.ProcessEnv => ({
    ...env,
    ...guardVariables(env, setup),
  })
  const unlessPaused: typeof intercept = (owner, name, handle) =>
    intercept(owner, name, (start, args, self) =>
      overlay.isPaused ? start(...args) : handle(start, args, self),
    )

  unlessPaused(childProcess.ChildProcess.prototype, 'spawn', (start, [given]) => {
    const job = given as SpawnJob
    if (!mayRun([job.file, ...job.args.slice(1)], false)) {
      const args = [process.execPath, ...DO_NOTHING]
      return unrecorded(() =>
        start({ ...job, file: args[0], args, windowsVerbatimArguments: false }),
      )
    }
    // On Windows the name of a variable may start with `=`.
    const variables = job.envPairs.map(pair => pair.split(/(?<=.)=(.*)/s))
    const env = guarded(Object.fromEntries(variables))
    return start({ ...job, envPairs: Object.entries(env).map(pair => pair.join('=')) })
  })

  for (const name of ['spawnSync', 'execFileSync', 'execSync']) {
    unlessPaused(childProcess, name, (start, [program, ...rest]) => {
      const args: unknown[] = rest.find(Array.isArray) ?? []
      const options: childProcess.CommonSpawnOptions = rest.find(isRecord) ?? {}
      const takesLine = name === 'execSync'
      if (mayRun([program, ...args].map(String), takesLine || Boolean(options.shell)))
        return start(program, ...(takesLine ? [] : [args]), {
          ...options,
          env: guarded(options.env),
        })
      const nothing = takesLine ? ['exit 0'] : [process.execPath, DO_NOTHING]
      return unrecorded(() => start(...nothing, { ...options, shell: undefined }))
    })
  }

  // A worker thread has its own `fs`. It reads NODE_OPTIONS only if it is given an `env`.
  const construct = (
    Worker: typeof workerThreads.Worker,
    [file, options = {}]: [string, WorkerOptions?],
    subclass: typeof workerThreads.Worker,
  ): object => {
    const { env } = options
    const isLeft = overlay.isPaused || typeof env === 'symbol'
    return Reflect.construct(
      Worker,
      [file, isLeft ? options : { ...options, env: guarded(env) }],
      subclass,
    )
  }
  Reflect.set(workerThreads, 'Worker', new Proxy(workerThreads.Worker, { construct } as object))
  syncBuiltinESMExports()
  return { blockNodeToo: () => void (blocksNode = true) }
}
