import { spawn } from 'node:child_process'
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
  /** Is given the function that ends the program early. */
  onStart?(stop: () => void): void
  timeout?: number
}

/** Runs a program to its end. One that cannot start has failed. */
export function runProgram(program: string, args: string[], options: RunOptions): Promise<Outcome> {
  return new Promise(done => {
    const env = { ...startEnv(), ...options.env }
    const child = spawn(program, args, {
      ...options,
      env,
      stdio: ['ignore', 'pipe', 'pipe'],
      windowsHide: true,
    })
    options.onStart?.(() => child.kill())
    let [stdout, output] = ['', '']
    child.stdout.setEncoding('utf8').on('data', text => {
      stdout += text
      output += text
    })
    child.stderr.setEncoding('utf8').on('data', text => (output += text))
    child.on('error', error => done({ passed: false, stdout, output: output + error.message }))
    child.on('close', code => done({ passed: code === 0, stdout, output }))
    // A child of the program may outlive it, and hold its streams open.
    child.on('exit', () =>
      setTimeout(
        () => [child.stdout, child.stderr].forEach(stream => stream.destroy()),
        1000,
      ).unref(),
    )
  })
}
