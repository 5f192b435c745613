import { spawn } from 'node:child_process'
import type { ChildProcess } from 'node:child_process'
import type { Cache } from './cache/cache'
import { endWithUs, HAS_GROUPS } from './leftovers'
import { GRACE_MS, sendSignal } from './signal'
import type { Workspace } from './workspace'

export interface RunResult {
  passed: boolean
  stdout: string
  /** Both streams, in the order in which they came. */
  output: string
}

/** An app, and the means to run its tools. */
export interface ProjectEnv {
  projectDir: string
  shell: Shell
  /** Where the app is one of its packages, or its top. */
  workspace?: Workspace
}

export interface RunOptions {
  cwd: string
  env?: NodeJS.ProcessEnv
  timeout?: number
  /** Asked each time that the timeout has passed. */
  getsMoreTime?(): boolean
}

/** What spares a command's first reading of the project some runs of its tools. */
export interface FirstReading {
  cache?: Cache
  /** The command plans no change. */
  onlyReads: boolean
  /** For each program that waits for another question: what lets it go. */
  waiting: Set<() => void>
}

/** Runs the project's tools as the user would. */
export class Shell {
  /** Set for as long as a command reads the project. */
  firstReading?: FirstReading
  private readonly running = new Set<ChildProcess>()
  private isStopping = false

  /** `env` is from before any `.env` file was loaded: the tools have modes of their own. */
  constructor(readonly env: NodeJS.ProcessEnv) {}

  /** Runs a program to its end. One that cannot start has failed. */
  async run(
    program: string,
    args: string[],
    { cwd, env, timeout, getsMoreTime }: RunOptions,
  ): Promise<RunResult> {
    let [stdout, output] = ['', '']
    if (this.isStopping) return { passed: false, stdout, output }
    const child = spawn(program, args, {
      cwd,
      env: { ...this.env, ...env },
      // In a group of its own, so that one signal reaches all that it starts.
      detached: HAS_GROUPS,
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
    })
    endWithUs(child, true)
    this.running.add(child)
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
      if (getsMoreTime?.()) return void timer?.refresh()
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
    this.running.delete(child)
    return { passed, stdout, output }
  }

  /** What is asked from here on confirms a change, which only a new run of a tool can do. */
  endReading(): void {
    for (const release of this.firstReading?.waiting ?? []) release()
    this.firstReading = undefined
  }

  /** Ends each program with all that it has started. None starts until `resume`. */
  stopAll(): void {
    this.isStopping = true
    this.running.forEach(stop)
  }

  resume(): void {
    this.isStopping = false
  }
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
