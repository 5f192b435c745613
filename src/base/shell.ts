import { spawn, type ChildProcess } from 'node:child_process'
import type { Cache } from './cache/cache'
import { endWithUs, HAS_GROUPS } from './leftovers'
import { ProcessPool } from './process-pool'
import { GRACE_MS, sendSignal } from './signal'
import type { Workspace } from './workspace'

export interface RunResult {
  passed: boolean
  stdout: string
  /** Standard output and standard error, interleaved as they came. */
  output: string
}

/** An app's folder, with the shell that runs its tools. */
export interface ProjectEnv {
  projectDir: string
  shell: Shell
  /** Set if the app is a package of a workspace, or its top. */
  workspace?: Workspace
}

export interface RunOptions {
  cwd: string
  env?: NodeJS.ProcessEnv
  timeout?: number
  /** Called each time the timeout expires. True restarts the timer. */
  getsMoreTime?(): boolean
}

/**
 * Shortcuts that hold only while a command first reads the project: the cache, and child processes
 * that stay open.
 */
export interface FirstReading {
  cache?: Cache
  /** Whether the command plans no change. */
  onlyReads: boolean
}

/** Runs the project's tools as the user would. */
export class Shell {
  /** Set for as long as a command reads the project. */
  firstReading?: FirstReading
  readonly pool = new ProcessPool()
  private readonly running = new Set<ChildProcess>()
  private isStopping = false

  /**
   * `env` is the environment before any `.env` file was loaded, since the tools have their own
   * modes.
   */
  constructor(readonly env: NodeJS.ProcessEnv) {}

  /** Runs a program to its end. A program that cannot start counts as failed. */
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
      // The child gets its own process group, so that one signal reaches all that it starts.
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

  /**
   * Turns the cache off. Later questions confirm a change, which only a fresh run of a tool can do.
   */
  endReading(): void {
    this.pool.releaseAll()
    this.firstReading = undefined
  }

  /** Stops every running program and its children. No program starts until `resume`. */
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
    // Once the child has ended, its id may belong to another program.
    spawn('taskkill', ['/pid', String(pid), '/t', '/f'], { stdio: 'ignore', windowsHide: true })
      .on('error', () => child.kill())
      .on('exit', () => child.kill())
  }
}
