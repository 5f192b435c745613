import fs from 'node:fs'
import path from 'node:path'
import { splitRequest } from '../../../aliases/request'
import { REAL_DISK } from '../../../base/disk'
import { isFile, toPosix } from '../../../base/paths'
import type { Overlay } from '../../guard/overlay'
import { findAsVite, VITE_EXTENSIONS } from '../find-file'
import type { ResolvedConfig } from './vite-api'

/**
 * A plugin that serves the overlay's files. From version 8 on, Vite finds and reads files in native
 * code, which does not see the overlay.
 */
export function servingOverlay(overlay: Overlay): object {
  let [root, extensions] = ['', VITE_EXTENSIONS]
  return {
    name: 'auto-alias:overlay',
    enforce: 'post',
    configResolved(config: ResolvedConfig): void {
      root = config.root
      extensions = config.resolve.extensions ?? extensions
    },
    resolveId(request: string, importer = ''): string | undefined {
      const { resource, suffix } = splitRequest(request)
      const file = [resource, ...(resource.startsWith('/') ? [root + resource] : [])]
        .filter(fsPath => fsPath.startsWith('.') || path.isAbsolute(fsPath))
        .map(fsPath =>
          findAsVite(path.resolve(path.dirname(importer), fsPath), extensions, REAL_DISK),
        )
        .find(Boolean)
      return file && overlay.holds(file) ? toPosix(file) + suffix : undefined
    },
    load: (id: string) =>
      path.isAbsolute(id) && overlay.holds(path.resolve(id)) && isFile(id)
        ? fs.readFileSync(id, 'utf8')
        : undefined,
  }
}
