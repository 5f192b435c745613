// Hooks for Node's ES module loader, which does not go through `fs`. They run in their own thread,
// and so know only the overlay's folder.
import fs from 'node:fs'
import type { InitializeHook, LoadHook, ResolveHook } from 'node:module'
import { fileURLToPath } from 'node:url'
import { isFile } from '../../base/paths'
import { inMirror } from './paths'

let mirror = ''

function copyOf(url: string): string | undefined {
  const copy = url.startsWith('file:') ? inMirror(mirror, fileURLToPath(url)) : undefined
  return copy && isFile(copy) ? copy : undefined
}

export const initialize: InitializeHook<string> = folder => {
  mirror = folder
}

/**
 * Vite 8 bundles its config with Rolldown, in native code. This module wraps Rolldown so that it
 * reads through `fs`.
 */
function readingThroughFs(url: string): string {
  const code = `import fs from 'node:fs'
import { rolldown as bundle } from ${JSON.stringify(url)}
export * from ${JSON.stringify(url)}
const load = id => (/\\.[cm]?[jt]s$/.test(id) && fs.existsSync(id) ? fs.readFileSync(id, 'utf8') : null)
const isConfig = ({ input, platform }) => typeof input === 'string' && platform === 'node'
export const rolldown = options =>
  bundle(isConfig(options) ? { ...options, plugins: [options.plugins, { name: 'overlay', load }] } : options)`
  return `data:text/javascript,${encodeURIComponent(code)}`
}

export const resolve: ResolveHook = async (request, context, next) => {
  const { parentURL = '' } = context
  if (request === 'rolldown' && parentURL.includes('/vite/dist/'))
    return { url: readingThroughFs((await next(request, context)).url), shortCircuit: true }
  const isPath =
    request.startsWith('file:') || (/^[./]/.test(request) && parentURL.startsWith('file:'))
  const url = isPath ? new URL(request, parentURL || undefined).href : ''
  return copyOf(url) ? { url, shortCircuit: true } : next(request, context)
}

export const load: LoadHook = async (url, context, next) => {
  const copy = copyOf(url)
  if (!copy) return next(url, context)
  const source = fs.readFileSync(copy)
  // Given the source, Node only determines the format.
  const withSource = { ...context, source }
  return { ...(await next(url, withSource)), source }
}
