import path from 'node:path'
import { Worker } from 'node:worker_threads'
import { makeScratchFolder } from '../../base/leftovers'
import { divertOutput, warn } from '../../base/log'
import { ancestorsOf, isFolder } from '../../base/paths'
import { listsPackages } from '../../base/workspace-members'
import { journalFolderOf } from '../../write/journal/location'
import { findBlockedEffects, NOTHING_BLOCKED, type BlockedEffects } from '../guard/blocked-effects'
import { guardProject } from '../guard/guard'
import type { Overlay } from '../guard/overlay'
import { GUARD_VARIABLE } from '../guard/variables'
import { NOTICE_AFTER_MS, STILL_LOADING } from '../timeouts'
import { readServiceArguments } from './arguments'

// Vue CLI runs the project's config in our command's process: once before the command starts, and
// again for webpack's part. It has loaded this package by then, so we can guard and time both
// loads.

const [IDLE, LOADING] = [0, 1]

/** The "still loading" notice comes from a thread, since a config may block the main one. */
const NOTICE_SCRIPT = `
const { state, message } = require('worker_threads').workerData
do Atomics.wait(state, 0, ${IDLE})
while (Atomics.wait(state, 0, ${LOADING}, ${NOTICE_AFTER_MS}) !== 'timed-out')
require('fs').writeSync(2, message)`

const state = new Int32Array(new SharedArrayBuffer(4))
let overlay: Overlay | undefined
let endFirstLoading: (() => void) | undefined

/** Does nothing unless this process is a `vue-cli-service` that runs one of the commands. */
export function watchLoading(commandNames: string[]): void {
  const [, program = '', ...words] = process.argv
  const [command = ''] = readServiceArguments(words).positionals
  const isOurs =
    path.basename(program).startsWith('vue-cli-service') && commandNames.includes(command)
  if (!isOurs || words.includes('--help') || words.includes('-h')) return
  startClock()
  guardLoading(process.env.VUE_CLI_CONTEXT ?? process.cwd())
  endFirstLoading = beginLoading()
  process.on('exit', code => {
    if (state[0] !== LOADING) return
    if (code === 0) {
      console.error("Error: The project's config ended the process, so the command did not run.")
      process.exitCode = 1
    }
    if (hasJournal(process.cwd()))
      warn('If the last command has broken the config, "npx auto-alias undo" reverts it.')
  })
}

/** From now on, what the config writes as it loads goes to the overlay. */
export function guardLoading(projectDir: string): void {
  // A process that was guarded from its start must stay guarded.
  if (overlay || process.env[GUARD_VARIABLE]) return
  overlay = guardProject({ projectDir, scratch: makeScratchFolder() }).overlay
  overlay.isPaused = true
}

/** What the config has written or started in this process. Call this while it is loading. */
export function findBlockedEffectsHere(projectDir: string): BlockedEffects {
  return overlay ? findBlockedEffects(overlay, projectDir) : NOTHING_BLOCKED
}

function hasJournal(projectDir: string): boolean {
  const tops = [projectDir, ...ancestorsOf(projectDir).filter(listsPackages)]
  return tops.some(top => isFolder(journalFolderOf(top)))
}

export function noteCommandStart(): void {
  endFirstLoading?.()
}

/**
 * Until the returned function is called, whatever is printed stays out of our output, which may be
 * JSON.
 */
export function beginLoading(): () => void {
  const endDiversion = divertOutput()
  setState(LOADING)
  return () => {
    endDiversion()
    setState(IDLE)
  }
}

function setState(value: number): void {
  if (overlay) overlay.isPaused = value === IDLE
  Atomics.store(state, 0, value)
  Atomics.notify(state, 0)
}

function startClock(): void {
  try {
    const clock = new Worker(NOTICE_SCRIPT, {
      eval: true,
      workerData: { state, message: `[auto-alias] ${STILL_LOADING}\n` },
      // The thread must not run Node's preloads again.
      execArgv: [],
      env: {},
      // Under `ulimit -v`, reserving V8's usual range would abort the process.
      resourceLimits: { codeRangeSizeMb: 4 },
    })
    clock.on('error', () => undefined).unref()
  } catch {
    // Node's permissions may allow no thread.
  }
}
