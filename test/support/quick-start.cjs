// Preloaded by the tests' processes, which spend most of their short lives on loading packages.
// V8's code for the hosts' packages is kept from one run to the next, as Node can do itself from
// version 22 on. The plugin and the project's files load as ever.
const { createHash } = require('node:crypto')
const fs = require('node:fs')
const Module = require('node:module')
const path = require('node:path')
const v8 = require('node:v8')
const vm = require('node:vm')
const { isMainThread } = require('node:worker_threads')
const rememberPaths = require('./known-paths.cjs')

/** Only these run for long enough that optimised code pays for itself. */
const TYPE_CHECKERS = /typescript|vue-tsc|ts-checker/
/** Not those that redirect `fs`: they would see the cache being read. */
const CACHED_PROGRAMS = /\b(vue-cli-service|vue|eslint|jest|report-mode|lint-worker)\.js$/
/** These load a host's packages too, and are told where their files are. */
const ALSO_WITH_PATHS = /\b(report-settings|build-vue-cli)\.js$/
const HOST_PACKAGE = /[\\/]hosts[\\/]\w+[\\/]node_modules[\\/]/
/** A `vm.Script` cannot import. In a comment, as all over webpack, it only names a type. */
const IMPORT = /^(?!\s*\/?\*).*\bimport\(/m
/** Packing empties it. */
const CACHE = path.join(__dirname, '../.work/compiled')

const [, program = '', command = ''] = process.argv
const unsaved = new Map()

/** As they are before the recorder of a config's inputs looks on. */
const { existsSync, openSync } = fs

function readUnseen(file) {
  if (!existsSync(file)) return undefined
  const handle = openSync(file, 'r')
  const bytes = fs.readFileSync(handle)
  fs.closeSync(handle)
  return bytes
}

function scriptOf(text, filename) {
  // What is saved is what has run, and a build runs far more than a command does.
  const key = [process.version, /^(build|serve)$/.test(command), filename].join()
  const entry = path.join(CACHE, createHash('sha1').update(key).digest('hex'))
  const cachedData = readUnseen(entry)
  try {
    const script = new vm.Script(Module.wrap(text), { filename, cachedData })
    if (!cachedData) unsaved.set(entry, script)
    return script
  } catch {
    // An ES module, or a program with a #! line.
    return undefined
  }
}

function save() {
  fs.mkdirSync(CACHE, { recursive: true })
  for (const [entry, script] of unsaved) {
    // No other process may read half a file.
    fs.writeFileSync(`${entry}.${process.pid}`, script.createCachedData())
    fs.renameSync(`${entry}.${process.pid}`, entry)
  }
}

if (isMainThread && !TYPE_CHECKERS.test(program)) v8.setFlagsFromString('--no-opt')
const host = /[\\/]hosts[\\/](\w+)[\\/]projects[\\/]/.exec(process.cwd())?.[1]
if (host && (CACHED_PROGRAMS.test(program) || ALSO_WITH_PATHS.test(program))) {
  // A look-up that starts or ends in an app is made as ever.
  const inApp = /[\\/]hosts[\\/]\w+[\\/]projects[\\/]|auto-alias-\w{6}\b/
  rememberPaths(path.join(CACHE, host), lookUp => !inApp.test(lookUp))
}
if (isMainThread && CACHED_PROGRAMS.test(program)) {
  process.on('exit', save)
  const compile = Module.prototype._compile
  Module.prototype._compile = function (text, file, ...rest) {
    const script =
      HOST_PACKAGE.test(file) &&
      !(text.includes('import(') && IMPORT.test(text)) &&
      scriptOf(text, file)
    if (!script) return compile.call(this, text, file, ...rest)
    const load = Object.assign(id => this.require(id), Module.createRequire(file))
    const wrapper = script.runInThisContext()
    return wrapper.call(this.exports, this.exports, load, this, file, path.dirname(file))
  }
}
