import childProcess from 'node:child_process'
import fs from 'node:fs'
import Module, { createRequire, syncBuiltinESMExports } from 'node:module'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import { packageNameOf } from '../manifest'
import { ancestorsOf, isFile, statOf } from '../paths'
import { fingerprintOf } from './fingerprints'
import type { Access, Input } from './fingerprints'

type AnyFunction = (...args: unknown[]) => unknown

const FS_USES: Record<string, Access> = {
  readFile: 'read',
  open: 'read',
  readlink: 'read',
  readdir: 'listed',
  opendir: 'listed',
  exists: 'probed',
  access: 'probed',
  realpath: 'probed',
  stat: 'read',
  lstat: 'read',
}
const RELATIVE_IMPORT = /\b(?:from|import)[\s(]*['"`](\.\.?\/[^'"`]*)/g
/** A change of the installed packages shows in one of these, also where their old files stay. */
const INSTALL_RECORDS = [
  'package.json',
  'package-lock.json',
  'yarn.lock',
  'pnpm-lock.yaml',
  'node_modules/.package-lock.json',
]

/**
 * Notes from now on all that this process reads. The function that it returns gives those inputs,
 * or undefined where they cannot be known: another program was run, or a file changed meanwhile.
 */
export function recordInputs(projectDir: string): () => Promise<Input[] | undefined> {
  const startedAt = Date.now()
  const uses = new Map<string, [place: string, use: Access]>()
  let isKnowable = true
  const note = (place: unknown, use: Access): void => {
    const file = place instanceof URL ? fileURLToPath(place) : place
    if (typeof file === 'string') uses.set(`${use} ${file}`, [path.resolve(file), use])
  }

  for (const [name, use] of Object.entries(FS_USES)) {
    observeFs(name, (place, options) => {
      const isRecursive = (options as { recursive?: boolean } | undefined)?.recursive
      note(place, use === 'listed' && isRecursive ? 'walked' : use)
    })
  }
  observe(fs.realpathSync, 'native', place => note(place, 'probed'))
  observeFs('glob', () => (isKnowable = false))
  // Every other way to start a program goes through one of these.
  observe(childProcess.ChildProcess.prototype, 'spawn', () => (isKnowable = false))
  for (const name of ['spawnSync', 'execSync', 'execFileSync'])
    observe(childProcess, name, () => (isKnowable = false))
  // Node looks for modules without `fs`. A file that appears may be found by an optional `require`,
  // or ahead of another.
  observe(Module, '_resolveFilename', (request, parent) => {
    const { filename, paths = [] } = (parent ?? {}) as { filename?: string; paths?: string[] }
    if (typeof request !== 'string' || !filename || filename.includes('node_modules')) return
    const isPath = request.startsWith('.') || path.isAbsolute(request)
    const places = isPath
      ? [path.resolve(path.dirname(filename), request)]
      : paths.map(folder => path.join(folder, packageNameOf(request)))
    for (const place of places)
      for (const ending of isPath ? ['', '.js', '.json', '/index.js', '/index.json'] : [''])
        note(place + ending, 'probed')
  })
  syncBuiltinESMExports()

  return async () => {
    const scripts = await listScripts()
    for (const file of [...(scripts ?? []), ...Object.keys(createRequire(__filename).cache)])
      note(file, 'read')
    for (const place of (scripts ?? []).flatMap(relativeImportsOf)) note(place, 'probed')
    for (const folder of ancestorsOf(projectDir))
      for (const name of INSTALL_RECORDS) note(path.join(folder, name), 'read')
    const all = [...uses.values()]
    const hasChanged = all.some(
      ([place, use]) =>
        use === 'read' && isFile(place) && (statOf(place)?.mtimeMs ?? 0) >= startedAt,
    )
    return isKnowable && scripts && !hasChanged
      ? all.map(([place, use]) => [place, use, fingerprintOf(place, use)])
      : undefined
  }
}

function observeFs(name: string, listener: AnyFunction): void {
  observe(fs, name, listener)
  observe(fs, `${name}Sync`, listener)
  observe(fs.promises, name, listener)
}

function observe(owner: object, name: string, listener: AnyFunction): void {
  const methods = owner as Record<string, AnyFunction | undefined>
  const real = methods[name]
  if (!real) return
  methods[name] = new Proxy(real, {
    apply(target, self, args) {
      listener(...args)
      return Reflect.apply(target, self, args)
    },
  })
}

/** Node's look-up of an `import` cannot be watched, and may have led through a link. */
function relativeImportsOf(script: URL): URL[] {
  if (script.pathname.includes('/node_modules/') || !isFile(fileURLToPath(script))) return []
  const imports = fs.readFileSync(script, 'utf8').matchAll(RELATIVE_IMPORT)
  return [...imports].map(([, request = '']) => new URL(request, script))
}

/** ES modules are in no cache that can be read, but the debugger knows every script. */
async function listScripts(): Promise<URL[] | undefined> {
  try {
    const session = new (await import('node:inspector')).Session()
    const scripts: URL[] = []
    session.connect()
    session.on(
      'Debugger.scriptParsed',
      ({ params: { url } }) => url.startsWith('file:') && scripts.push(new URL(url)),
    )
    session.post('Debugger.enable')
    session.disconnect()
    return scripts
  } catch {
    return undefined
  }
}
