import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'
import type { Recorded } from './fingerprints'

/** The environment variable that names the file for the recorded inputs. */
export const INPUTS_VARIABLE = 'AUTO_ALIAS_INPUTS'

/**
 * The shell changes these variables for each command. They are unset, so that a cached program
 * cannot depend on them.
 */
export const WITHOUT_SHELL_STATE = { _: undefined, OLDPWD: undefined, SHLVL: undefined }

/** Our own variables, which differ in every run. */
const OF_ONE_RUN = /^AUTO_ALIAS_(LOCK|JSON_FOR_\d+)$/

/** The flags and variables that make Node record all that it reads. */
export interface Recording {
  flags: string[]
  env: NodeJS.ProcessEnv
  /** Call this after the process has ended. */
  inputs(): Recorded
}

export const NOT_RECORDED: Recorded = { obstacle: 'its inputs were not recorded' }
export const NO_RECORDING: Recording = { flags: [], env: {}, inputs: () => NOT_RECORDED }

export function recordInto(scratch: string): Recording {
  const file = path.join(scratch, 'inputs')
  return {
    flags: ['--require', path.join(__dirname, 'recorder.js')],
    env: { [INPUTS_VARIABLE]: file },
    inputs() {
      try {
        return v8.deserialize(fs.readFileSync(file))
      } catch {
        return NOT_RECORDED
      }
    },
  }
}

/**
 * The environment as part of a cache key. All variables count, since a program that copies
 * `process.env` reads each.
 */
export function listVariables(env: NodeJS.ProcessEnv): unknown {
  return Object.entries(env)
    .filter(([name, value]) => value !== undefined && !OF_ONE_RUN.test(name))
    .sort()
}
