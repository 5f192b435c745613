import { spawnSync, type SpawnSyncReturns } from 'node:child_process'
import fs from 'node:fs'
import os from 'node:os'
import path from 'node:path'
import { unrecorded } from './cache/unrecorded'
import { lastOf } from './records'

/** One call of git, as plain data, so that the cache can repeat it. */
export interface GitCall {
  args: string[]
  env?: NodeJS.ProcessEnv
  input?: Buffer
  /** Runs git with an empty repository, and the folder as its work tree. */
  withoutRepository?: boolean
}

interface GitOptions extends Omit<GitCall, 'args'> {
  /** Receives the last line of git's error output. */
  onFailure?(reason: string): void
}

export type GitResult = SpawnSyncReturns<Buffer>
type GitListener = (folder: string, call: GitCall, result: GitResult) => void

let listener: GitListener | undefined

/** Tells the listener of each call from now on. */
export function watchGit(next: GitListener): void {
  listener = next
}

/** What git prints. Undefined when it fails, as outside a repository. */
export function runGit(
  folder: string,
  args: string[],
  { onFailure, ...options }: GitOptions = {},
): Buffer | undefined {
  const call = { args, ...options }
  const result = unrecorded(() => spawnGit(folder, call))
  listener?.(folder, call, result)
  const { status, stdout, stderr, error } = result
  if (status === 0) return stdout
  const lines = String(stderr ?? error?.message)
    .trim()
    .split('\n')
  onFailure?.(lastOf(lines) ?? '')
  return undefined
}

export function spawnGit(
  folder: string,
  { args, env, input, withoutRepository }: GitCall,
): GitResult {
  const options = { env: { ...process.env, ...env }, input, maxBuffer: Infinity, windowsHide: true }
  if (!withoutRepository) return spawnSync('git', args, { ...options, cwd: folder })
  const empty = fs.mkdtempSync(path.join(os.tmpdir(), 'auto-alias-'))
  try {
    spawnGit(empty, { args: ['init', '--bare', '--template='] })
    return spawnGit(folder, { args: [`--git-dir=${empty}`, '--work-tree=.', ...args], env, input })
  } finally {
    fs.rmSync(empty, { recursive: true, force: true })
  }
}
