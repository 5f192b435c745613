// Runs inside an app, and prints one measurement that needs the app's own webpack config or the
// plugin's API.
import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { REPO, VARIANTS } from './apps.mjs'
import { median, paired } from './measure.mjs'

const fromApp = createRequire(path.resolve('package.json'))
const { loadAliases } = fromApp(path.join(REPO, 'dist/api.js'))

async function timed(action) {
  const started = performance.now()
  await action()
  return performance.now() - started
}

function startCompiler() {
  process.env.NODE_ENV = 'development'
  const config = fromApp('@vue/cli-service/webpack.config.js')
  return fromApp('webpack')({
    ...config,
    cache: false,
    resolve: { ...config.resolve, unsafeCache: false },
  })
}

const PROBES = {
  /**
   * Microseconds for webpack's resolver to answer one component request, with the file system
   * cached.
   */
  async lookup(variant, count) {
    const resolver = startCompiler().resolverFactory.get('normal', { dependencyType: 'esm' })
    const requests = Array.from({ length: 50 }, (_, step) =>
      VARIANTS[variant].component(Math.floor((step * count) / 50)),
    )
    const resolveAll = async () => {
      for (const request of requests) {
        await new Promise((done, fail) =>
          resolver.resolve({}, path.resolve('src'), request, {}, error =>
            error ? fail(error) : done(),
          ),
        )
      }
    }
    const [times] = await paired(
      [resolveAll],
      variant === 'hand-written' && count > 5000 ? 20 : 400,
      timed,
    )
    return (median(times.slice(times.length / 2)) * 1000) / requests.length
  },

  /**
   * Milliseconds for a whole table, and for Node to list the same tree. `src` holds no Vue CLI
   * project, so no config is loaded.
   */
  async scan() {
    const scan = () => loadAliases({ cwd: 'src', root: '.' }).resolve('@components:Item1')
    const list = () => fs.readdirSync('src', { recursive: true, withFileTypes: true })
    return (await paired([scan, list], 25, timed)).map(times => times.slice(4))
  },

  /** Megabytes in use once webpack is about to compile. */
  async memory() {
    const compiler = startCompiler()
    await compiler.hooks.beforeRun.promise(compiler)
    globalThis.gc()
    const { heapUsed, external } = process.memoryUsage()
    compiler.close(() => {})
    return (heapUsed + external) / 1e6
  },
}

const [name, variant, count] = process.argv.slice(2)
console.log(JSON.stringify(await PROBES[name](variant, Number(count))))
