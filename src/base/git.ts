import { spawnSync } from 'node:child_process'
import { lastOf } from './records'

interface GitOptions {
  env?: NodeJS.ProcessEnv
  input?: Buffer
  /** Receives the last line of git's error output. */
  onFailure?(reason: string): void
}

/** What git prints. Undefined when it fails, as outside a repository. */
export function runGit(
  projectDir: string,
  args: string[],
  { env, input, onFailure }: GitOptions = {},
): Buffer | undefined {
  const { status, stdout, stderr, error } = spawnSync('git', args, {
    cwd: projectDir,
    env: { ...process.env, ...env },
    input,
    maxBuffer: Infinity,
    windowsHide: true,
  })
  if (status === 0) return stdout
  onFailure?.(
    lastOf(
      String(stderr ?? error?.message)
        .trim()
        .split('\n'),
    ) ?? '',
  )
  return undefined
}
