import { spawnSync } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { Cache } from '../base/cache/cache'
import type { Recorded } from '../base/cache/fingerprints'
import {
  listVariables,
  NO_RECORDING,
  NOT_RECORDED,
  recordInto,
  WITHOUT_SHELL_STATE,
} from '../base/cache/recording'
import type { ChildAnswer } from './exchange'
import { hasMessage, readMessage, sendMessage } from './messages'
import { TIMEOUT_MS } from './timeouts'

export interface SyncExchange {
  /** The child's script in `dist`. It must call `answerGuarded`. */
  program: string
  question: { projectDir: string }
  cwd: string
  /** Variables that override our own environment. */
  env: NodeJS.ProcessEnv
}

/** A synchronous `ask`, for code that another tool calls and that cannot wait for a promise. */
export function askSync<Facts extends object>(exchange: SyncExchange): ChildAnswer<Facts> {
  return runSync<Facts>(exchange, false).answer
}

/** As `askSync`, through the cache. An `error` may have a temporary cause, so it is not cached. */
export function askSyncCached<Facts extends object>(exchange: SyncExchange): ChildAnswer<Facts> {
  const { program, question } = exchange
  const cache = new Cache(question.projectDir)
  const cacheKey = { name: [program, question, listVariables(envOf(exchange))] }
  const kept = cache.find<Facts>(cacheKey)
  if (kept) return kept.value
  const { answer, inputs } = runSync<Facts>(exchange, cache.isWritable())
  if (!('error' in answer)) cache.keep(cacheKey, answer, inputs)
  cache.close()
  return answer
}

function envOf({ env }: SyncExchange): NodeJS.ProcessEnv {
  return { ...process.env, ...WITHOUT_SHELL_STATE, ...env }
}

/**
 * The answer comes in files, since a pipe would stay open for as long as any program that the
 * config has started.
 */
function runSync<Facts>(
  exchange: SyncExchange,
  wantsInputs: boolean,
): { answer: ChildAnswer<Facts>; inputs: Recorded } {
  const scratch = fs.mkdtempSync(path.join(fs.realpathSync(os.tmpdir()), 'auto-alias-'))
  const errorFile = path.join(scratch, 'errors.txt')
  const errors = fs.openSync(errorFile, 'w')
  try {
    const recording = wantsInputs ? recordInto(scratch) : NO_RECORDING
    sendMessage(scratch, 'question', exchange.question)
    const args = [path.join(__dirname, exchange.program), scratch]
    const { error } = spawnSync(process.execPath, [...recording.flags, ...args], {
      cwd: exchange.cwd,
      env: { ...envOf(exchange), ...recording.env },
      stdio: ['ignore', 'ignore', errors],
      timeout: TIMEOUT_MS,
      windowsHide: true,
    })
    if (hasMessage(scratch, 'answer'))
      return { answer: readMessage(scratch, 'answer'), inputs: recording.inputs() }
    const cause = error?.message ?? fs.readFileSync(errorFile, 'utf8').trim()
    return { answer: { error: cause }, inputs: NOT_RECORDED }
  } finally {
    fs.closeSync(errors)
    try {
      fs.rmSync(scratch, { recursive: true })
    } catch {
      // On Windows, a program that the config has started may hold the error file open.
    }
  }
}
