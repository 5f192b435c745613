import { createRequire } from 'node:module'
import { format, stripVTControlCharacters } from 'node:util'
import { vi } from 'vitest'
import type { Folder } from './folder'
import { ok, userEnv } from './process'
import type { Project } from './project'

/**
 * Runs a command on the project's real service and the packed plugin, in this process. With the
 * packages loaded once, it takes a tenth of the time of a new process.
 */
export const inProcess = (app: Project, ...words: string[]) => runService(app, words)

export const alias = (app: Project, ...args: string[]) => inProcess(app, 'alias', ...args)

/**
 * A real build for development in this process, which must succeed. Each has a compiler and a
 * resolver of its own, but Node, Babel, PostCSS and TypeScript remember what they have read. To
 * build again after a change to their configs or to types, use `app.build()`.
 */
export async function compile(app: Project, ...args: string[]) {
  let stats
  const observer = {
    apply: compiler => compiler.hooks.done.tap('test', result => void (stats = result)),
  }
  // The spinner goes past the console.
  const spinner = vi.spyOn(process.stderr, 'write').mockReturnValue(true)
  const words = ['build', '--mode', 'development', ...args]
  await ok(runService(app, words, { plugins: [observer] }).finally(() => spinner.mockRestore()))
  return {
    /** Unlike the modules, these also hold what Sass, Less and Stylus have read. */
    filesRead: (): string[] => [...stats.compilation.fileDependencies],
    /** With the requests that lead to each. */
    modules: () => flatten(stats.toJson({ source: false }).modules),
  }
}

/** The text of all that such a build emits. */
export async function build(app: Project, ...args: string[]) {
  await compile(app, ...args)
  return app.emitted()
}

function flatten(modules): { name: string; reasons?: { userRequest: string }[] }[] {
  return modules.flatMap(module => {
    const inner = module.modules ?? module.children
    return inner ? flatten(inner) : [module]
  })
}

async function runService(app: Project, words: string[], webpackConfig?: object) {
  const load = createRequire(app.path('package.json'))
  for (const file of Object.keys(load.cache)) if (file.startsWith(app.dir)) delete load.cache[file]
  return asProcess(app, words, async () => {
    const service = new (load('@vue/cli-service'))(app.dir)
    if (webpackConfig) service.webpackRawConfigFns.push(webpackConfig)
    await service.run(words[0], createRequire(app.serviceBin)('minimist')(words), words)
  })
}

/** Gives a command the folder and the variables of a process of its own, and takes its output. */
export async function asProcess(app: Folder, words: string[], command: () => Promise<void>) {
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
    await command()
    return { code: Number(process.exitCode ?? 0), ...streams }
  } catch (error) {
    // A failed build has printed its cause, and throws none.
    throw new Error(`${words.join(' ')} has thrown after:\n${streams.output}`, { cause: error })
  } finally {
    process.exitCode = undefined
    process.chdir(cwd)
    setEnv(env)
    for (const spy of spies) spy.mockRestore()
  }
}

function setEnv(env: NodeJS.ProcessEnv) {
  for (const name of Object.keys(process.env)) delete process.env[name]
  Object.assign(process.env, env)
}
