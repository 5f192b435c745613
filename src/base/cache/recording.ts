import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'
import type { Input } from './fingerprints'

/** It names the file in which the recorder leaves the inputs. */
export const INPUTS_VARIABLE = 'AUTO_ALIAS_INPUTS'

/** The shell sets these anew for each command. A program that lacks them cannot go by them. */
export const WITHOUT_SHELL_STATE = { _: undefined, OLDPWD: undefined, SHLVL: undefined }

/** Ours, which name a process. */
const OF_ONE_RUN = /^AUTO_ALIAS_(LOCK|JSON_FOR_\d+)$/

/** What to start Node with, so that it notes all that it reads. */
export interface Recording {
  flags: string[]
  env: NodeJS.ProcessEnv
  /** Once it has ended. Undefined where they cannot be known. */
  inputs(): Input[] | undefined
}

export const NO_RECORDING: Recording = { flags: [], env: {}, inputs: () => undefined }

export function recordInto(scratch: string): Recording {
  const file = path.join(scratch, 'inputs')
  return {
    flags: ['--require', path.join(__dirname, 'recorder.js')],
    env: { [INPUTS_VARIABLE]: file },
    inputs() {
      try {
        return v8.deserialize(fs.readFileSync(file))
      } catch {
        return undefined
      }
    },
  }
}

/** For a slot: a program that copies the variables reads each. */
export function listVariables(env: NodeJS.ProcessEnv): unknown {
  return Object.entries(env)
    .filter(([name, value]) => value !== undefined && !OF_ONE_RUN.test(name))
    .sort()
}
