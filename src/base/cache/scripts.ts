import fs from 'node:fs'
import Module, { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { types } from 'node:util'
import { isFile } from '../paths'
import { isOfPackage } from './fingerprints'
import { observe } from './observe-call'

const RELATIVE_IMPORT = /\b(?:from|import|require)[\s(]*['"`](\.\.?(?:\/[^'"`]*)?)['"`]/g
const EXTENSIONS = ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.mts', '.cts', '.tsx', '.json']

/** The ES modules that Node has read through `fs`. Undefined once it may have read one otherwise. */
let seenModules: Set<string> | undefined = new Set()

/**
 * Notes the ES modules as they are read. Some versions of Node read them through `fs.promises`,
 * unless there are import hooks.
 */
export function watchModules(): void {
  observe(fs.promises, 'readFile', url => {
    if (!seenModules || !(url instanceof URL) || !EXTENSIONS.includes(path.extname(url.pathname)))
      return
    const isOfLoader = seenModules.size > 0 || new Error().stack?.includes('internal/modules/esm/')
    if (isOfLoader) seenModules.add(fileURLToPath(url))
  })
  for (const name of ['register', 'registerHooks'])
    observe(Module, name, () => (seenModules = undefined))
}

/** Every script that this process has loaded. Throws where Node will not tell. */
export function listScripts(): string[] {
  const load = createRequire(__filename)
  const scripts = Object.keys(load.cache)
  // Asking the debugger can take a second, so it is skipped if there are no ES modules, or if all
  // were seen. What a required ES module imports is never seen.
  const parts = String(Reflect.get(process, 'moduleLoadList'))
  if (parts.includes('/esm/') && !parts.includes('/esm/module_job')) return scripts
  const isOwnModule = (file: string): boolean =>
    !isOfPackage(file) && types.isModuleNamespaceObject(load.cache[file]?.exports)
  if (seenModules?.size && !scripts.some(isOwnModule)) return [...scripts, ...seenModules]

  // ES modules are in no cache that can be read, but the debugger knows every script.
  const { Session } = load('node:inspector') as typeof import('node:inspector')
  const session = new Session()
  session.connect()
  session.on('Debugger.scriptParsed', ({ params: { url } }) => {
    if (url.startsWith('file:')) scripts.push(fileURLToPath(url))
  })
  session.post('Debugger.enable')
  session.disconnect()
  return scripts
}

/** The files that Node or a bundler may try for this path. */
export function candidatesFor(fsPath: string): string[] {
  const stems = [fsPath.replace(/\.[cm]?js$/, ''), path.join(fsPath, 'index')]
  const files = stems.flatMap(stem => EXTENSIONS.map(extension => stem + extension))
  return [fsPath, path.join(fsPath, 'package.json'), ...files]
}

/** The paths that a script's relative imports point at. */
export function relativeImportsOf(script: string): string[] {
  const text = isFile(script) ? fs.readFileSync(script, 'utf8') : ''
  return Array.from(text.matchAll(RELATIVE_IMPORT), ([, request = '']) =>
    path.resolve(path.dirname(script), request),
  )
}

/** Whether every script but the entry is the target of another one's relative import. */
export function areJoinedByPaths(scripts: string[]): boolean {
  const candidates = scripts.flatMap(relativeImportsOf).flatMap(candidatesFor).filter(isFile)
  const found = new Set(candidates.flatMap(file => [file, fs.realpathSync(file)]))
  return scripts.filter(script => !found.has(script)).length <= 1
}
