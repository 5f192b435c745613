// Node spends much of a short process on finding the files of packages, and under Wine most of it.
const fs = require('node:fs')
const Module = require('node:module')
const path = require('node:path')
const { isMainThread } = require('node:worker_threads')

/** As they are before the plugin records or redirects the paths that they get. */
const { openSync, renameSync } = fs

/**
 * Gives Node the look-ups that earlier processes have left in `folder`, and leaves its own there.
 * `isLasting` gets the request, the folders that were searched and the file, as one text.
 */
module.exports = function rememberPaths(folder, isLasting) {
  if (!isMainThread) return
  fs.mkdirSync(folder, { recursive: true })
  for (const name of fs.readdirSync(folder).filter(name => name.endsWith('.json')))
    Object.assign(Module._pathCache, JSON.parse(fs.readFileSync(path.join(folder, name), 'utf8')))
  const known = new Set(Object.keys(Module._pathCache))

  process.on('exit', () => {
    const found = Object.entries(Module._pathCache).filter(
      ([key, file]) => !known.has(key) && file.includes('node_modules') && isLasting(key + file),
    )
    if (found.length === 0) return
    // No other process may read half a file.
    const draft = path.join(folder, `${Date.now()}-${process.pid}`)
    const handle = openSync(draft, 'w')
    fs.writeFileSync(handle, JSON.stringify(Object.fromEntries(found)))
    fs.closeSync(handle)
    renameSync(draft, `${draft}.json`)
  })
}
