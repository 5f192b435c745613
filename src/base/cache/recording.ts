import fs from 'node:fs'
import path from 'node:path'
import v8 from 'node:v8'
import type { Recorded } from './fingerprints'

/** The environment variable that names the file for the recorded inputs. */
export const INPUTS_VARIABLE = 'AUTO_ALIAS_INPUTS'

/** These variables differ for each command, or for each tab of a terminal. */
const SHELL_STATE = `_ OLDPWD SHLVL WINDOWID TERM_SESSION_ID ITERM_SESSION_ID WT_SESSION TMUX_PANE
  GNOME_TERMINAL_SCREEN KITTY_WINDOW_ID WEZTERM_PANE GPG_TTY SSH_TTY SSH_CLIENT SSH_CONNECTION
  XDG_SESSION_ID STARSHIP_SESSION_KEY VSCODE_IPC_HOOK_CLI VSCODE_GIT_IPC_HANDLE
  HYPERFINE_RANDOMIZED_ENVIRONMENT_OFFSET HYPERFINE_ITERATION`

/** Unsets those variables, so that a cached program cannot depend on them. */
export const WITHOUT_SHELL_STATE = Object.fromEntries(
  SHELL_STATE.split(/\s+/).map(name => [name, undefined]),
)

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
/** An error may have a temporary cause, so it is never cached. */
export const FAILED: Recorded = { obstacle: 'it failed' }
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
