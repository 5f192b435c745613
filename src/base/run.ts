import { spawn } from 'node:child_process'
import type { ChildProcess } from 'node:child_process'
import { endWithUs, HAS_GROUPS } from './leftovers'
import { GRACE_MS, sendSignal } from './signal'
import { startEnv } from './start-env'

export interface Outcome {
  passed: boolean
  stdout: string
  /** Both streams, in the order in which they came. */
  output: string
}

export interface RunOptions {
  cwd: string
  env?: NodeJS.ProcessEnv
  shell?: boolean
  timeout?: number
}

const running = new Set<ChildProcess>()
let isStopping = false

/** Runs a program to its end. One that cannot start has failed. */
export async function runProgram(
  program: string,
  args: string[],
  { cwd, env, shell, timeout }: RunOptions,
): Promise<Outcome> {
  let [stdout, output] = ['', '']
  if (isStopping) return { passed: false, stdout, output }
  const child = spawn(program, args, {
    cwd,
    shell,
    env: { ...startEnv(), ...env },
    // In a group of its own, so that one signal reaches all that it starts.
    detached: HAS_GROUPS,
    stdio: ['ignore', 'pipe', 'pipe'],
    windowsHide: true,
  })
  endWithUs(child, true)
  running.add(child)
  child.stdout.setEncoding('utf8').on('data', text => {
    stdout += text
    output += text
  })
  child.stderr.setEncoding('utf8').on('data', text => (output += text))
  // A child of the program may outlive it, and hold its streams open.
  child.on('exit', () =>
    setTimeout(
      () => [child.stdout, child.stderr].forEach(stream => stream.destroy()),
      1000,
    ).unref(),
  )
  const giveUp = (limit: number): void => {
    output += `\nIt did not finish in ${limit / 1000} s.`
    stop(child)
  }
  const timer = timeout === undefined ? undefined : setTimeout(giveUp, timeout, timeout)

  const passed = await new Promise<boolean>(done => {
    child.on('close', code => done(code === 0))
    child.on('error', error => {
      output += error.message
      done(false)
    })
  })
  clearTimeout(timer)
  running.delete(child)
  return { passed, stdout, output }
}

/** Ends each program with all that it has started. None starts until `allowPrograms`. */
export function stopPrograms(): void {
  isStopping = true
  running.forEach(stop)
}

export function allowPrograms(): void {
  isStopping = false
}

function stop(child: ChildProcess): void {
  const { pid } = child
  if (!pid) return
  if (HAS_GROUPS) {
    sendSignal(-pid, 'SIGTERM')
    setTimeout(() => sendSignal(-pid, 'SIGKILL'), GRACE_MS).unref()
  } else if (child.exitCode === null) {
    // Once it has ended, its number may be another program's.
    spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true })
      .on('error', () => child.kill())
      .on('exit', () => child.kill())
  }
}
