import { spawnSync } from 'node:child_process'
import { relativePath } from './paths'

/** What git prints. Undefined when it fails, as outside a repository. */
export function runGit(
  projectDir: string,
  args: string[],
  { env, input }: { env?: NodeJS.ProcessEnv; input?: string } = {},
): Buffer | undefined {
  const { status, stdout } = spawnSync('git', args, {
    cwd: projectDir,
    env: { ...process.env, ...env },
    input,
    stdio: ['pipe', 'pipe', 'ignore'],
    maxBuffer: Infinity,
    windowsHide: true,
  })
  return status === 0 ? stdout : undefined
}

export function readCommitted(projectDir: string, file: string): Buffer | undefined {
  return runGit(projectDir, ['show', `HEAD:./${relativePath(projectDir, file)}`])
}
