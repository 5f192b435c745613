import path from 'node:path'
import { loadPicomatch } from '../../base/globs'
import { warnOnce } from '../../base/log'
import { relativePath } from '../../base/paths'
import type { Tool } from '../../project/tool'

/** The `keep` option marks files as used by something that only the team knows about. */
export const keep: Tool = {
  readers({ graph: { table, files } }) {
    const tests = table.settings.options.keep.map(glob => {
      const matches = compileGlob(glob)
      const isKept = (file: string): boolean => matches(relativePath(files.root, file))
      if (!files.all.some(isKept)) {
        const root = relativePath(table.settings.projectDir, files.root)
        warnOnce(
          `'${glob}' in the "keep" option matches no file. It starts from the root, ${root}.`,
        )
      }
      return isKept
    })
    const isKept = (file: string): boolean => tests.some(test => test(file))
    if (tests.length === 0) return []
    return [
      {
        name: 'the "keep" option',
        role: 'app',
        entries: files.all.filter(isKept),
        classify: ({ file, fsPath }) =>
          isKept(file) && isKept(fsPath) ? 'kept in use by the "keep" option' : undefined,
      },
    ]
  },
}

/**
 * A folder matches all that is in it, and a name such as `(auth)` also matches itself literally.
 */
function compileGlob(glob: string): (name: string) => boolean {
  const plain = path.posix.normalize(glob.replace(/\\(?=[\w*.])/g, '/')).replace(/\/$/, '')
  const isMatch = loadPicomatch()([plain, `${plain}/**`], { dot: true })
  return name => isMatch(name) || `${name}/`.startsWith(`${plain}/`)
}
