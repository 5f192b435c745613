import childProcess from 'node:child_process'
import fs from 'node:fs'
import Module from 'node:module'
import net from 'node:net'
import path from 'node:path'
import { packageNameOf } from '../manifest'
import { isInside } from '../paths'
import { valueAt } from '../records'
import { isOfPackage, type Access } from './fingerprints'
import { observe, type AnyFunction } from './observe-call'
import { candidatesFor } from './scripts'
import { isUnrecorded, unrecordedThreads } from './unrecorded'

// Hooks the Node APIs through which a program reads the disk, the network and other programs.

/** Receives what the hooks observe. A path is given in any form that `fs` takes. */
export interface Observer {
  /**
   * How a `stat` is recorded. It counts as a read by default, since a program may depend on a
   * file's size or time.
   */
  useOfStat: Access
  note(fsPath: unknown, use: Access): void
  noteWrite(fsPath: unknown): void
  /** The program has done something that cannot be observed. `obstacle` is a clause. */
  giveUp(obstacle: string): void
}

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
/**
 * Programs that do not spoil a recording: esbuild, whose input files are recorded, and queries
 * about the system.
 */
const HARMLESS_PROGRAM =
  /esbuild(\.exe)? --service=|^(net use|which ldd|ldd --version|getconf GNU_LIBC_VERSION|cat \/proc\/cpuinfo|sysctl -n)\b/
/** tsx, which loads the config of UnoCSS, reports to a watcher of its own, and gets nothing back. */
const PIPE_OF_TSX = /[\\/]tsx-[^\\/]+[\\/]\d+\.pipe$/
/** Git commands that do not depend on the work tree. Many configs stamp the build with one. */
const ASKS_FOR_HISTORY =
  /^git (rev-parse|rev-list|describe|log|show|branch|symbolic-ref|name-rev)\b(?!.*([|;&`$]|--dirty|--broken))/

export function observeDisk(observer: Observer): void {
  for (const [name, use] of Object.entries(FS_USES)) {
    observeFs(name, (fsPath, options) =>
      observer.note(fsPath, use === 'listed' && valueAt(options, ['recursive']) ? 'walked' : use),
    )
  }
  for (const name of ['stat', 'lstat'])
    observeFs(name, fsPath => observer.note(fsPath, observer.useOfStat))
  for (const name of ['writeFile', 'appendFile'])
    observeFs(name, fsPath => observer.noteWrite(fsPath))
  for (const name of ['copyFile', 'rename', 'link', 'symlink'])
    observeFs(name, (_source, target) => observer.noteWrite(target))
  observe(process, 'loadEnvFile', (file = '.env') => observer.note(file, 'read'))
  observeFs('open', (fsPath, flags) =>
    /^[wa]/.test(String(flags)) ? observer.noteWrite(fsPath) : observer.note(fsPath, 'read'),
  )
  for (const owner of [fs.realpath, fs.realpathSync])
    observe(owner, 'native', fsPath => observer.note(fsPath, 'probed'))

  // Node resolves modules without `fs`. A new file may be found by an optional `require`, or ahead
  // of another file.
  observe(Module, '_resolveFilename', (request, parent) => {
    const { filename, paths = [] } = (parent ?? {}) as { filename?: string; paths?: string[] }
    if (typeof request !== 'string' || !filename || Module.builtinModules.includes(request)) return
    const isPath = request.startsWith('.') || path.isAbsolute(request)
    const fsPath = path.resolve(path.dirname(filename), request)
    const isOwn = !isOfPackage(isPath ? fsPath : filename) && !isInside(__dirname, fsPath)
    if (!isOwn) return
    const candidates = isPath
      ? candidatesFor(fsPath)
      : paths.map(folder => path.join(folder, packageNameOf(request)))
    for (const one of candidates) observer.note(one, 'probed')
  })
}

export function observeOthers(observer: Observer): void {
  for (const name of ['glob', 'cp']) observeFs(name, () => observer.giveUp(`it calls fs.${name}`))
  observe(net.Socket.prototype, 'connect', target => {
    const isOfTsx = PIPE_OF_TSX.test(String(valueAt([target].flat()[0], ['path'])))
    if (!isOfTsx) observer.giveUp('it uses the network')
  })
  observe(
    process,
    'kill',
    (_id, signal) => signal === 0 && observer.giveUp('it looks for a process'),
  )
  // Node runs `import` hooks in an internal thread, which is no reason to give up.
  process.on('worker', worker => {
    if (worker.constructor.name === 'Worker' && !unrecordedThreads.has(worker))
      observer.giveUp('it starts a thread')
  })

  const onProgram = (...args: unknown[]): void => {
    const words = args.flat().filter(word => typeof word === 'string')
    const line = words.join(' ').replace(START_OF_SHELL, '')
    const folder = args.map(options => valueAt(options, ['cwd'])).find(Boolean) ?? '.'
    if (ASKS_FOR_HISTORY.test(line)) observer.note(folder, 'history')
    else if (!isUnrecorded() && !HARMLESS_PROGRAM.test(line))
      observer.giveUp(`it runs ${path.basename(line.split(' ')[0] ?? '')}`)
  }
  // Every other way to start a program goes through one of these functions.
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
