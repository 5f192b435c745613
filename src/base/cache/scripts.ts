import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { isFile } from '../paths'

const RELATIVE_IMPORT = /\b(?:from|import|require)[\s(]*['"`](\.\.?(?:\/[^'"`]*)?)['"`]/g
const EXTENSIONS = ['.js', '.mjs', '.cjs', '.jsx', '.ts', '.mts', '.cts', '.tsx', '.json']

/** Every script that this process has loaded. Throws where Node will not tell. */
export function listScripts(): string[] {
  const load = createRequire(__filename)
  const scripts = Object.keys(load.cache)
  // Asking the debugger takes long, and Node loads this part of itself for the first ES module.
  const parts = String(Reflect.get(process, 'moduleLoadList'))
  if (parts.includes('/esm/') && !parts.includes('/esm/module_job')) return scripts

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

/** Where a look-up of this path may find a module, in Node or in a bundler. */
export function candidatesFor(fsPath: string): string[] {
  const stems = [fsPath.replace(/\.[cm]?js$/, ''), path.join(fsPath, 'index')]
  const files = stems.flatMap(stem => EXTENSIONS.map(extension => stem + extension))
  return [fsPath, path.join(fsPath, 'package.json'), ...files]
}

/** The places that its relative imports start from. */
export function relativeImportsOf(script: string): string[] {
  const text = isFile(script) ? fs.readFileSync(script, 'utf8') : ''
  return Array.from(text.matchAll(RELATIVE_IMPORT), ([, request = '']) =>
    path.resolve(path.dirname(script), request),
  )
}

/** Whether each of these, but the first to run, is found by a relative import of another. */
export function areJoinedByPaths(scripts: string[]): boolean {
  const candidates = scripts.flatMap(relativeImportsOf).flatMap(candidatesFor).filter(isFile)
  const found = new Set(candidates.flatMap(file => [file, fs.realpathSync(file)]))
  return scripts.filter(script => !found.has(script)).length <= 1
}
