import path from 'node:path'

export const GUARD_VARIABLE = 'AUTO_ALIAS_GUARD'

/** Processes with the same `scratch` folder see each other's writes. */
export interface GuardSetup {
  projectDir: string
  scratch: string
  /** Whether to list each path that a process reads or looks at. */
  listsUsed?: boolean
}

/**
 * The variables to add to `env`, so that every Node process that inherits them is guarded from its
 * start.
 */
export function guardVariables(env: NodeJS.ProcessEnv, setup: GuardSetup): Record<string, string> {
  const flag = `--require ${JSON.stringify(path.join(__dirname, 'guard.js'))}`
  const { NODE_OPTIONS: given = '' } = env
  return {
    NODE_OPTIONS: given.includes(flag) ? given : `${given} ${flag}`.trim(),
    [GUARD_VARIABLE]: JSON.stringify(setup),
  }
}
