// Preloaded under Wine, where Node spends most of a command on finding the files of packages. What
// one process has found, the next ones know. A look-up that starts in the app is made as ever.
const fs = require('node:fs')
const Module = require('node:module')
const path = require('node:path')
const { isMainThread } = require('node:worker_threads')

const FOLDER = path.join(__dirname, 'known-paths')
const IN_APP = /my apps/
/** As they are before the plugin records or redirects the paths that they get. */
const { openSync, renameSync } = fs

fs.mkdirSync(FOLDER, { recursive: true })
for (const name of fs.readdirSync(FOLDER).filter(name => name.endsWith('.json')))
  Object.assign(Module._pathCache, JSON.parse(fs.readFileSync(path.join(FOLDER, name), 'utf8')))
const known = new Set(Object.keys(Module._pathCache))

function save() {
  const found = Object.entries(Module._pathCache).filter(
    ([key, file]) => !known.has(key) && file.includes('node_modules') && !IN_APP.test(key + file),
  )
  if (found.length === 0) return
  // No other process may read half a file.
  const draft = path.join(FOLDER, `${Date.now()}-${process.pid}`)
  const handle = openSync(draft, 'w')
  fs.writeFileSync(handle, JSON.stringify(Object.fromEntries(found)))
  fs.closeSync(handle)
  renameSync(draft, `${draft}.json`)
}

if (isMainThread) process.on('exit', save)
