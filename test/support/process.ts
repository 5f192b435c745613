import { spawn } from 'node:child_process'
import path from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { spawn as spawnTerminal } from '@lydell/node-pty'
import { onTestFinished, vi } from 'vitest'
import { TARBALL } from './places'

const QUICK_START = JSON.stringify(path.join(import.meta.dirname, 'quick-start.cjs'))

/** Takes back what `userEnv` does for a quick start. An install needs it, and so does another Node. */
export const PLAIN_START = {
  NODE_OPTIONS: process.env.NODE_OPTIONS,
  NODE_EXTRA_CA_CERTS: process.env.NODE_EXTRA_CA_CERTS,
}

/** The environment of a user's shell: without what Vitest and `npm run` add. */
export function userEnv(more = {}): Record<string, string> {
  const kept = Object.entries(process.env).filter(
    ([name]) =>
      !/^(VITEST|NODE_ENV$|NODE_PATH$|TEST$|MODE$|CI$|FORCE_COLOR$|npm_(?!config_(registry|cache|userconfig)))/.test(
        name,
      ),
  )
  const env = {
    ...Object.fromEntries(kept),
    VUE_CLI_SKIP_DIRTY_GIT_PROMPT: '1',
    // The copies of deleted files stay out of the home folder.
    XDG_STATE_HOME: path.join(path.dirname(TARBALL), 'state'),
    // The cache that older versions of ESLint bring along breaks `import()`.
    DISABLE_V8_COMPILE_CACHE: '1',
    NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ''} --require ${QUICK_START}`,
    // Node parses them at each start, which takes longer than the start itself.
    NODE_EXTRA_CA_CERTS: undefined,
    ...more,
  }
  return Object.fromEntries(Object.entries(env).filter(([, value]) => value !== undefined))
}

/** On a busy machine, any command may take long enough to tell its progress. */
export const withoutWaiting = (output: string) =>
  output.replace(/^(.*Still loading the|\d+ s {2}).*\n/gm, '')

export function run(command: string, args: string[], cwd: string, env = {}) {
  return new Promise<{ code: number | null; stdout: string; stderr: string; output: string }>(
    (resolve, reject) => {
      const child = spawn(command, args, {
        cwd,
        env: userEnv(env),
        stdio: ['ignore', 'pipe', 'pipe'],
      })
      const streams = { stdout: '', stderr: '' }
      for (const name of ['stdout', 'stderr'] as const)
        child[name].setEncoding('utf8').on('data', text => (streams[name] += text))
      child.on('error', reject).on('close', code => {
        const [stdout, stderr] = [streams.stdout, withoutWaiting(streams.stderr)]
        resolve({ code, stdout, stderr, output: stripVTControlCharacters(stdout + stderr) })
      })
    },
  )
}

/** The output of a run that must succeed. */
export async function ok(running: Promise<{ code: number | null; output: string }>) {
  const { code, output } = await running
  if (code !== 0) throw new Error(`Exit code ${code}:\n${output.replace(/^\s+at .*\n/gm, '')}`)
  return output
}

export function until<T>(check: () => T | Promise<T>) {
  return vi.waitFor(check, { timeout: 60_000, interval: 100 })
}

export const sleep = (ms: number) => new Promise(resolve => setTimeout(resolve, ms))

/** A process that goes on until it is stopped or the test ends. */
export function start(args: string[], cwd: string, env = {}) {
  const running = launch(args, cwd, env)
  onTestFinished(running.stop)
  return running
}

/** A process that several tests share. The caller stops it. */
export function launch(args: string[], cwd: string, env = {}) {
  const child = spawn(process.execPath, args, { cwd, env: userEnv(env) })
  const closed = new Promise(resolve => child.on('close', resolve))
  const running = {
    child,
    output: '',
    async stop() {
      child.kill('SIGKILL')
      await closed
    },
  }
  for (const stream of [child.stdout, child.stderr])
    stream
      .setEncoding('utf8')
      .on('data', text => (running.output += stripVTControlCharacters(text)))
  return running
}

/** A process in a real pseudo-terminal. */
export function inTerminal(args: string[], cwd: string, env = {}) {
  const terminal = spawnTerminal(process.execPath, args, {
    cwd,
    env: userEnv(env),
    cols: 160,
    rows: 40,
  })
  let screen = ''
  terminal.onData(text => (screen += text))
  onTestFinished(() => terminal.kill())
  return {
    exited: new Promise<{ exitCode: number; signal?: number }>(resolve => terminal.onExit(resolve)),
    screen: () => stripVTControlCharacters(screen),
    async answer(question: string, keys: string) {
      await until(() => {
        if (!this.screen().includes(question))
          throw new Error(`No "${question}" in:\n${this.screen()}`)
      })
      await sleep(100)
      terminal.write(keys)
    },
  }
}

/** Runs Node so that a file's mode holds, which root would pass over. */
export function runMindingModes(args: string[], cwd: string) {
  if (process.getuid?.() !== 0) return run(process.execPath, args, cwd)
  const withoutRights = '--bounding-set=-dac_override,-dac_read_search'
  return run('setpriv', [withoutRights, process.execPath, ...args], cwd)
}
