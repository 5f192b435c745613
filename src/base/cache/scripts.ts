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
  // Asking the debugger is slow, so it is skipped unless Node has loaded its ES module machinery.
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
