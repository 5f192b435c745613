import { createRequire } from 'node:module'
import { format, stripVTControlCharacters } from 'node:util'
import { vi } from 'vitest'
import { userEnv } from './process'
import type { Project } from './project'

/**
 * Runs a command on the project's real service and the packed plugin, in this process. With the
 * packages loaded once, a question to the graph takes a tenth of the time of a new process.
 */
export async function inProcess(app: Project, command: string, ...args: string[]) {
  const load = createRequire(app.path('package.json'))
  for (const file of Object.keys(load.cache)) if (file.startsWith(app.dir)) delete load.cache[file]
  const [env, cwd] = [{ ...process.env }, process.cwd()]
  const streams = { stdout: '', stderr: '', output: '' }
  const spies = (['log', 'warn', 'error'] as const).map(name =>
    vi.spyOn(console, name).mockImplementation((...parts) => {
      const line = `${stripVTControlCharacters(format(...parts))}\n`
      streams.output += line
      streams[name === 'log' ? 'stdout' : 'stderr'] += line
    }),
  )
  setEnv(userEnv())
  process.chdir(app.dir)
  try {
    const Service = load('@vue/cli-service')
    await new Service(app.dir).run(command, { _: [command] }, [command, ...args])
    return { code: Number(process.exitCode ?? 0), ...streams }
  } finally {
    process.exitCode = undefined
    process.chdir(cwd)
    setEnv(env)
    for (const spy of spies) spy.mockRestore()
  }
}

export const alias = (app: Project, ...args: string[]) => inProcess(app, 'alias', ...args)

function setEnv(env: NodeJS.ProcessEnv) {
  for (const name of Object.keys(process.env)) delete process.env[name]
  Object.assign(process.env, env)
}
