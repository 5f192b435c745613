import fs from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import os from 'node:os'
import path from 'node:path'
import { fileURLToPath } from 'node:url'
import v8 from 'node:v8'
import { watchGit } from '../git'
import { ancestorsOf, isBelow, isInside, statOf } from '../paths'
import {
  fingerprintOfResult,
  Inputs,
  isOfPackage,
  type Access,
  type Input,
  type Recorded,
} from './fingerprints'
import { observeDisk, observeOthers, type Observer } from './observe'
import { NOT_RECORDED } from './recording'
import {
  areJoinedByPaths,
  candidatesFor,
  listScripts,
  relativeImportsOf,
  watchModules,
} from './scripts'
import { asRecorder, isUnrecorded } from './unrecorded'

/** Node and bundlers read these files in native code, in any folder above a script. */
const READ_NATIVELY = ['package.json', 'tsconfig.json']

/**
 * What loaders make of a file that is recorded anyway: the temporary file by which esbuild passes a
 * large text, and the caches of tsx and jiti.
 */
const OF_A_LOADER = /^[\\/](esbuild-[\da-f]{64}|(tsx-\d+|(node-)?jiti)([\\/][^\\/]+)?$)/
const JITI_CACHE = /[\\/]node_modules[\\/]\.cache[\\/]jiti\b/

interface RecorderOptions {
  isScratch(fsPath: string): boolean
  /**
   * Whether a file counts by its timestamp, which is quicker to check than its content, but also
   * changes when the same text is saved again.
   */
  prefersStamps?: boolean
}

/** One piece of a program's work, whose result is cached by itself. */
interface Part {
  claims(fsPath: string, use: Access): boolean
  inputs: Inputs
  obstacle?: string
}

/** Records every path that this process uses. */
class Recorder implements Observer {
  obstacle: string | undefined
  useOfStat: Access = 'read'
  /** Set once `recordApart` is in use. It takes the obstacles, and the paths that it claims. */
  part: Part | undefined
  readonly bundled = new Set<string>()
  readonly inputs = new Inputs()
  /** Most of these are read too, which makes a look at them needless. So they are recorded last. */
  private readonly probedInPackages = new Set<string>()
  private readonly written = new Set<string>()
  private readonly startedAt = Date.now()
  private readonly tempDir = os.tmpdir()
  private readonly projectDir = process.cwd()

  constructor(private readonly options: RecorderOptions) {}

  note(given: unknown, use: Access): void {
    const fsPath = isUnrecorded() ? undefined : this.pathOf(given)
    if (!fsPath || this.written.has(fsPath)) return
    if (use === 'probed' && isOfPackage(fsPath)) return void this.probedInPackages.add(fsPath)
    const inputs = this.part?.claims(fsPath, use) ? this.part.inputs : this.inputs
    const wantsStamp = use === 'read' && this.options.prefersStamps
    asRecorder(() => (wantsStamp ? inputs.noteStampOrContent(fsPath) : inputs.note(fsPath, use)))
  }

  noteWrite(given: unknown): void {
    const fsPath = this.pathOf(given)
    if (fsPath) this.written.add(fsPath)
  }

  giveUp(obstacle: string): void {
    const owner = this.part ?? this
    owner.obstacle ??= obstacle
  }

  list(): Recorded {
    const { inputs } = this
    const scripts = [...listScripts(), ...this.bundled].filter(
      file => this.pathOf(file) && !this.written.has(file),
    )
    const own = scripts.filter(file => !isOfPackage(file))
    const folders = [this.projectDir, ...own.map(file => path.dirname(file))].flatMap(ancestorsOf)
    const unwatched = [
      ...scripts,
      ...[...new Set(folders)].flatMap(folder =>
        READ_NATIVELY.map(name => path.join(folder, name)),
      ),
    ]
    // The resolution of an `import` cannot be observed, and may have gone through a link.
    const probed = own.flatMap(relativeImportsOf).flatMap(candidatesFor)
    this.noteLate(unwatched, 'read')
    const isRead = (file: string): boolean =>
      inputs.has(file, 'read') || inputs.has(file, 'stamped')
    this.noteLate(probed, 'probed')
    for (const fsPath of this.probedInPackages)
      if (!isRead(fsPath) && !this.written.has(fsPath)) inputs.note(fsPath, 'probed')
    // A file that the program generated in the project must be generated again once it differs.
    for (const file of this.written)
      if (isInside(this.projectDir, file) && !isOfPackage(file)) inputs.note(file, 'read')
    const isImplied = ([fsPath, use, found]: Input): boolean =>
      (use === 'probed' || found === 'missing') && inputs.has(path.dirname(fsPath), 'listed')
    const { obstacle } = this
    return obstacle ? { obstacle } : inputs.list().filter(input => !isImplied(input))
  }

  /** Records paths whose use is discovered only now. */
  private noteLate(paths: string[], use: Access): void {
    for (const fsPath of paths) {
      if (this.inputs.has(fsPath, use) || this.written.has(fsPath)) continue
      const stats = statOf(fsPath)
      if (stats?.isFile() && stats.ctimeMs >= this.startedAt)
        this.obstacle ??= `${path.basename(fsPath)} changed meanwhile`
      this.inputs.note(fsPath, use)
    }
  }

  private pathOf(given: unknown): string | undefined {
    const text = given instanceof URL && given.protocol === 'file:' ? fileURLToPath(given) : given
    if (typeof text !== 'string' && !Buffer.isBuffer(text)) return undefined
    const fsPath = path.resolve(String(text))
    // Our own files are already covered by the cache key.
    const isOurs = this.options.isScratch(fsPath) || isBelow(__dirname, fsPath)
    const inTemp = isBelow(this.tempDir, fsPath) ? fsPath.slice(this.tempDir.length) : ''
    return isOurs || OF_A_LOADER.test(inTemp) || JITI_CACHE.test(fsPath) ? undefined : fsPath
  }
}

let recorder: Recorder | undefined

/** Records all that this process reads from now on. */
export function startRecording(options: RecorderOptions): void {
  const started = (recorder = new Recorder(options))
  observeDisk(started)
  observeOthers(started)
  watchModules()
  syncBuiltinESMExports()
  watchGit((folder, call, result) => {
    if (!isUnrecorded()) started.inputs.add([folder, call, fingerprintOfResult(result)])
  })
}

/** Records in a child process, and writes the list to the file on exit. */
export function recordInputs(file: string): void {
  const scratch = path.dirname(file)
  startRecording({ isScratch: fsPath => fsPath.startsWith(scratch) })
  const { writeFileSync } = fs
  process.on('exit', () => {
    try {
      writeFileSync(file, v8.serialize(inputsSoFar()))
    } catch {
      // Without a list of inputs, the answer is just not cached.
    }
  })
}

export function inputsSoFar(): Recorded {
  return asRecorder(() => recorder?.list()) ?? NOT_RECORDED
}

/**
 * Runs a piece of work, and returns the inputs that it `claims` for itself. All else that it reads
 * counts for the whole process, since later work may use it from memory. For the same reason an
 * obstacle spoils this piece and every later one, but not the earlier ones.
 */
export async function recordApart(
  work: () => Promise<unknown>,
  claims: Part['claims'] = () => false,
): Promise<Recorded> {
  const part: Part = { claims, inputs: new Inputs(), obstacle: recorder?.part?.obstacle }
  if (recorder) recorder.part = part
  await work()
  part.claims = () => false
  return part.obstacle ? { obstacle: part.obstacle } : part.inputs.list()
}

/** Records the inputs of a result that this process has taken from the cache, or from a child. */
export function noteInputs(inputs: Recorded): void {
  if ('obstacle' in inputs) recorder?.giveUp(inputs.obstacle)
  else if (recorder) for (const input of inputs) recorder.inputs.add(input)
}

/** Records the files of a config that native code has bundled. */
export function noteBundled(files: string[]): void {
  if (!recorder) return
  const scripts = files.map(file => path.resolve(file))
  for (const script of scripts) recorder.bundled.add(script)
  // Native code may resolve any other kind of import through files that we cannot see.
  if (!asRecorder(() => areJoinedByPaths(scripts)))
    recorder.giveUp('the config imports a file by no relative path')
}

/** Records a file that native code is about to read. */
export function noteRead(file: string): void {
  recorder?.note(file, 'read')
}

/**
 * Records each `stat` as a probe from now on. For a program that only resolves imports, which an
 * edit of the target does not affect.
 */
export function takeStatsForProbes(): void {
  if (recorder) recorder.useOfStat = 'probed'
}
