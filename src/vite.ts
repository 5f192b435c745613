import path from 'node:path'
import { explainFailure } from './aliases/explain'
import { classifyImporter } from './aliases/importer'
import type { LiveTable } from './aliases/live-table'
import { isComponentRequest, matchRequest } from './aliases/match'
import { splitRequest } from './aliases/request'
import { AutoAliasError } from './base/errors'
import { findProjectDir } from './base/manifest'
import type { Options } from './options/types'
import { openProject } from './service/open'
import { aliasesForStyles } from './tools/vite/styles'

// Our own description of the hooks, so that these types need no Vite and fit each of its versions.
interface ViteConfig {
  root: string
  mode: string
  resolve: { alias: { find: string | RegExp; replacement: string }[] }
}

interface PluginContext {
  resolve(
    request: string,
    importer: string | undefined,
    options: { skipSelf: boolean },
  ): Promise<{ id: string } | null>
}

interface VitePlugin {
  name: string
  enforce: 'pre'
  configResolved(config: ViteConfig): void
  resolveId(
    this: PluginContext,
    request: string,
    importer: string | undefined,
  ): Promise<{ id: string } | null>
}

/**
 * The project's aliases for Vite and Vitest. Options given here win over a Vue CLI config, which is
 * not needed.
 */
export default function autoAlias(options: Options = {}): VitePlugin {
  let project: LiveTable
  return {
    name: 'auto-alias',
    enforce: 'pre',

    configResolved({ root, mode, resolve }) {
      project = openProject(findProjectDir(root), mode, options)
      resolve.alias.push(...aliasesForStyles(project.table()))
    },

    async resolveId(request, importer) {
      if (/^[./\0]/.test(request)) return null
      const { resource, suffix } = splitRequest(request)
      const table = project.recentTable()
      const from =
        importer && path.isAbsolute(importer)
          ? classifyImporter(table, path.dirname(importer))
          : 'other'
      if (from === 'dependency') return null
      const byVite = (target: string): Promise<{ id: string } | null> =>
        this.resolve(target, importer, { skipSelf: true })
      const target = project.targetOf(resource)
      if (target) {
        const isLastResort = from === 'other' && matchRequest(table, resource)?.kind === 'folder'
        const asWritten = isLastResort ? await byVite(request) : null
        return asWritten ?? byVite(target + suffix)
      }
      if (!isComponentRequest(table, resource)) return null
      const other = await byVite(request)
      if (other) return other
      throw new AutoAliasError(
        `Cannot resolve '${request}'. ${explainFailure(project.table(), resource)}`,
      )
    },
  }
}
