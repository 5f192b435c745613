import { spawn, type StdioOptions } from 'node:child_process'
import path from 'node:path'
import { endWithUs } from '../base/leftovers'
import type { ProjectEnv } from '../base/shell'
import { STOP_SIGNALS } from '../write/signals'
import type { CommandCall } from './command'
import { printJsonOfChild } from './json'

/** Runs the command in a new process on our terminal, and takes its exit code. */
export function handOver(projectEnv: ProjectEnv, program: string, args: string[]): Promise<void> {
  const command = [program, ...args]
  return args.includes('--json')
    ? printJsonOfChild(env => runChild(projectEnv, command, ['inherit', 2, 'inherit'], env))
    : runChild(projectEnv, command, 'inherit')
}

function runChild(
  { projectDir, shell }: ProjectEnv,
  command: string[],
  stdio: StdioOptions,
  env: NodeJS.ProcessEnv = {},
): Promise<void> {
  return new Promise((done, fail) => {
    const child = spawn(process.execPath, command, {
      cwd: projectDir,
      env: { ...shell.env, ...env, VUE_CLI_CONTEXT: projectDir },
      stdio,
    })
    endWithUs(child)
    const passOn = (signal: NodeJS.Signals): void => {
      // On Windows, Ctrl-C reaches the child by itself, and any signal from us would kill it
      // outright.
      if (process.platform !== 'win32') child.kill(signal)
    }
    for (const signal of STOP_SIGNALS) process.on(signal, passOn)
    child.on('error', fail).on('close', code => {
      for (const signal of STOP_SIGNALS) process.off(signal, passOn)
      process.exitCode = code ?? 1
      done()
    })
  })
}

/**
 * `undo` needs a new process, since the host's has already loaded the config as the run to undo
 * left it.
 */
export const handOverUndo = ({ host, rawArgs }: CommandCall): Promise<void> =>
  handOver(host, path.join(__dirname, 'cli.js'), ['undo', ...rawArgs])
