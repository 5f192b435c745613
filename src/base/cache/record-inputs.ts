import childProcess from 'node:child_process'
import fs from 'node:fs'
import Module, { syncBuiltinESMExports } from 'node:module'
import net from 'node:net'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import v8 from 'node:v8'
import { packageNameOf } from '../manifest'
import { ancestorsOf, isBelow, isInside, statOf } from '../paths'
import { valueAt } from '../records'
import { Inputs, isOfPackage } from './fingerprints'
import type { Access, Input } from './fingerprints'
import { areJoinedByPaths, candidatesFor, listScripts, relativeImportsOf } from './scripts'
import { asRecorder, isUnrecorded } from './unrecorded'

type AnyFunction = (...args: unknown[]) => unknown

const FS_USES: Record<string, Access> = {
  readFile: 'read',
  readlink: 'read',
  copyFile: 'read',
  readdir: 'listed',
  opendir: 'listed',
  exists: 'probed',
  access: 'probed',
  realpath: 'probed',
}
const START_OF_SHELL = /^\S+ (-c|\/d \/s \/c) "?/
/** The bundler of configs, whose files are noted, and what tells of the system. */
const HARMLESS_PROGRAM =
  /esbuild(\.exe)? --service=|^(net use|which ldd|ldd --version|getconf GNU_LIBC_VERSION|cat \/proc\/cpuinfo|sysctl -n)\b/
/** Many configs stamp the build so. The work tree has no say in these. */
const ASKS_FOR_HISTORY =
  /^git (rev-parse|rev-list|describe|log|show|branch|symbolic-ref|name-rev)\b(?!.*([|;&`$]|--dirty|--broken))/
/** Node and bundlers read these in native code, in any folder above a script. */
const READ_NATIVELY = ['package.json', 'tsconfig.json']

/** All that this process has used of the disk. */
class Recorder {
  /** False once it has asked something that cannot be watched. */
  isComplete = true
  /** A program that gets a file's size or time may go by them. */
  useOfStat: Access = 'read'
  readonly bundled = new Set<string>()
  private readonly inputs = new Inputs()
  private readonly written = new Set<string>()
  private readonly startedAt = Date.now()
  private readonly projectDir = process.cwd()

  constructor(private readonly scratch: string) {}

  note(given: unknown, use: Access): void {
    const place = isUnrecorded() ? undefined : this.placeOf(given)
    if (place && !this.written.has(place)) asRecorder(() => this.inputs.note(place, use))
  }

  noteWrite(given: unknown): void {
    const place = this.placeOf(given)
    if (place) this.written.add(place)
  }

  list(): Input[] | undefined {
    const { inputs } = this
    const scripts = [...listScripts(), ...this.bundled].filter(
      file => this.placeOf(file) && !this.written.has(file),
    )
    const own = scripts.filter(file => !isOfPackage(file))
    const folders = [this.projectDir, ...own.map(file => path.dirname(file))].flatMap(ancestorsOf)
    const unwatched = [
      ...scripts,
      ...[...new Set(folders)].flatMap(folder =>
        READ_NATIVELY.map(name => path.join(folder, name)),
      ),
    ]
    // A look-up of an `import` cannot be watched, and may have led through a link.
    const probed = own.flatMap(relativeImportsOf).flatMap(candidatesFor)
    // These are seen only now, so they must not have changed meanwhile.
    for (const [places, use] of [
      [unwatched, 'read'],
      [probed, 'probed'],
    ] as const) {
      for (const place of places.filter(one => !inputs.has(one, use) && !this.written.has(one))) {
        const stats = statOf(place)
        if (stats?.isFile() && stats.ctimeMs >= this.startedAt) return undefined
        inputs.note(place, use)
      }
    }
    // What it generates for the project must be generated again once it differs.
    for (const file of this.written)
      if (isInside(this.projectDir, file) && !isOfPackage(file)) inputs.note(file, 'read')
    const isImplied = ([place, use]: Input): boolean =>
      use === 'probed' && isOfPackage(place) && inputs.has(place, 'read')
    return this.isComplete ? inputs.list().filter(input => !isImplied(input)) : undefined
  }

  private placeOf(given: unknown): string | undefined {
    const text = given instanceof URL && given.protocol === 'file:' ? fileURLToPath(given) : given
    if (typeof text !== 'string' && !Buffer.isBuffer(text)) return undefined
    const place = path.resolve(String(text))
    // The cache knows our own files by itself.
    return place.startsWith(this.scratch) || isBelow(__dirname, place) ? undefined : place
  }
}

let recorder: Recorder | undefined

/** Notes from now on all that this process reads, and leaves that in the file as it ends. */
export function recordInputs(file: string): void {
  const started = (recorder = new Recorder(path.dirname(file)))
  observeDisk(started)
  observeOthers(started)
  syncBuiltinESMExports()
  const { writeFileSync } = fs
  process.on('exit', () => {
    try {
      writeFileSync(file, v8.serialize(inputsSoFar()))
    } catch {
      // The answer is not kept.
    }
  })
}

/** Undefined where they cannot be known, or nothing is recorded. */
export function inputsSoFar(): Input[] | undefined {
  return asRecorder(() => recorder?.list())
}

/** For the files of a config that native code has bundled. */
export function noteBundled(files: string[]): void {
  if (!recorder) return
  const scripts = files.map(file => path.resolve(file))
  for (const script of scripts) recorder.bundled.add(script)
  // Its look-up of any other kind of import may go by any file.
  if (!asRecorder(() => areJoinedByPaths(scripts))) recorder.isComplete = false
}

/** For a file that native code is about to read. */
export function noteRead(file: string): void {
  recorder?.note(file, 'read')
}

/** For a program that looks each import of the app up, which an edit of its target does not change. */
export function takeStatsForProbes(): void {
  if (recorder) recorder.useOfStat = 'probed'
}

function observeDisk(notes: Recorder): void {
  for (const [name, use] of Object.entries(FS_USES)) {
    observeFs(name, (place, options) =>
      notes.note(place, use === 'listed' && valueAt(options, ['recursive']) ? 'walked' : use),
    )
  }
  for (const name of ['stat', 'lstat']) observeFs(name, place => notes.note(place, notes.useOfStat))
  for (const name of ['writeFile', 'appendFile']) observeFs(name, place => notes.noteWrite(place))
  for (const name of ['copyFile', 'rename', 'link', 'symlink'])
    observeFs(name, (_source, target) => notes.noteWrite(target))
  observe(process, 'loadEnvFile', (file = '.env') => notes.note(file, 'read'))
  observeFs('open', (place, flags) =>
    /^[wa]/.test(String(flags)) ? notes.noteWrite(place) : notes.note(place, 'read'),
  )
  for (const owner of [fs.realpath, fs.realpathSync])
    observe(owner, 'native', place => notes.note(place, 'probed'))

  // Node looks for modules without `fs`. A file that appears may be found by an optional `require`,
  // or ahead of another.
  observe(Module, '_resolveFilename', (request, parent) => {
    const { filename, paths = [] } = (parent ?? {}) as { filename?: string; paths?: string[] }
    if (typeof request !== 'string' || !filename || Module.builtinModules.includes(request)) return
    const isPath = request.startsWith('.') || path.isAbsolute(request)
    const place = path.resolve(path.dirname(filename), request)
    const isOwn = !isOfPackage(isPath ? place : filename) && !isInside(__dirname, place)
    if (!isOwn) return
    const places = isPath
      ? candidatesFor(place)
      : paths.map(folder => path.join(folder, packageNameOf(request)))
    for (const one of places) notes.note(one, 'probed')
  })
}

function observeOthers(notes: Recorder): void {
  const giveUp = (): void => void (notes.isComplete = false)
  for (const name of ['glob', 'cp']) observeFs(name, giveUp)
  observe(net.Socket.prototype, 'connect', giveUp)
  // Node has a thread of its own for the hooks of `import`.
  process.on('worker', worker => worker.constructor.name === 'Worker' && giveUp())

  const onProgram = (...args: unknown[]): void => {
    const words = args.flat().filter(word => typeof word === 'string')
    const line = words.join(' ').replace(START_OF_SHELL, '')
    const folder = args.map(options => valueAt(options, ['cwd'])).find(Boolean) ?? '.'
    if (ASKS_FOR_HISTORY.test(line)) notes.note(folder, 'history')
    else if (!isUnrecorded() && !HARMLESS_PROGRAM.test(line)) giveUp()
  }
  // Every other way to start a program goes through one of these.
  observe(childProcess.ChildProcess.prototype, 'spawn', job =>
    onProgram(valueAt(job, ['args']), job),
  )
  for (const name of ['spawnSync', 'execSync', 'execFileSync'])
    observe(childProcess, name, onProgram)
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
