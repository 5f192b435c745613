import path from 'node:path'
import type { ProjectAlias, Settings } from '../../../aliases/alias'
import { explainFailure } from '../../../aliases/explain'
import { classifyImporter } from '../../../aliases/importer'
import type { LiveTable } from '../../../aliases/live-table'
import { isComponentRequest, matchRequest } from '../../../aliases/match'
import { splitRequest } from '../../../aliases/request'
import { unrecorded } from '../../../base/cache/unrecorded'
import { AutoAliasError, messageOf } from '../../../base/errors'
import { warnOnce } from '../../../base/log'
import { isAtLeast } from '../../../base/manifest'
import { isFile, toPosix } from '../../../base/paths'
import { syncOrWarn } from '../../../editor-files/background'
import { GENERATED_FILE } from '../../../editor-files/generated-file'
import { ownAliasesOf, projectAliasesOf } from '../aliases'
import { aliasEntriesFor, GLOB } from './alias-entries'
import type { PluginContext, ViteAlias, VitePlugin } from './hooks'

/** Debounces the sync, since a checkout or a move brings many events at once. */
const SETTLE_MS = 100

export const VITE_PLUGIN_NAME = 'auto-alias'

export interface PluginApi {
  settings(): Settings
  /** The entries of `resolve.alias` that are ours. */
  aliasEntries: ViteAlias[]
}

type Open = (root: string, mode: string, ownAliases: ProjectAlias[]) => LiveTable

export function createVitePlugin(open: Open): VitePlugin {
  let project: LiveTable
  const api: PluginApi = { settings: () => project.recentTable().settings, aliasEntries: [] }
  const resolving: Pick<VitePlugin, 'name' | 'enforce' | 'resolveId'> = {
    name: VITE_PLUGIN_NAME,
    enforce: 'pre',
    resolveId(request, importer) {
      return resolveInVite(this, project, request, importer)
    },
  }
  return {
    ...resolving,
    api,

    // A worker is bundled with its own plugins. Vite 5 made their list a function.
    config({ root = '.' }) {
      const takesList = isAtLeast(path.resolve(root), 'vite', 5) === false
      return { worker: { plugins: takesList ? [resolving] : () => [resolving] } }
    },

    configResolved({ root, mode, resolve }) {
      project = open(root, mode, projectAliasesOf(ownAliasesOf(root, resolve.alias)))
      // The entries depend on every name under the root, but a new file there must not invalidate
      // the cached config.
      api.aliasEntries = unrecorded(() => aliasEntriesFor(project.table()))
      resolve.alias.push(...api.aliasEntries)
    },

    configureServer({ watcher }) {
      // Vitest starts a server too, and a test run must write no project file.
      if (process.env.VITEST) return
      let timer: NodeJS.Timeout | undefined
      const follow = (): void => {
        clearTimeout(timer)
        timer = setTimeout(() => syncExisting(project), SETTLE_MS).unref()
      }
      follow()
      watcher.on('all', change => change !== 'change' && follow())
    },
  }
}

function syncExisting(project: LiveTable): void {
  try {
    const table = project.table()
    // The warning about leftover options has already been printed.
    if (!table.settings.leftoverOptionsWarning && isFile(path.join(table.rootDir, GENERATED_FILE)))
      syncOrWarn(table, true)
  } catch (error) {
    warnOnce(`The editor files were not synced. ${messageOf(error)}`)
  }
}

async function resolveInVite(
  context: PluginContext,
  project: LiveTable,
  request: string,
  importer: string | undefined,
): Promise<{ id: string } | null> {
  if (/^[./\0]/.test(request)) return null
  const { resource, suffix } = splitRequest(request)
  const table = project.recentTable()
  const from =
    importer && path.isAbsolute(importer)
      ? classifyImporter(table, path.dirname(importer))
      : 'other'
  if (from === 'dependency') return null
  const byVite = (target: string): Promise<{ id: string } | null> =>
    context.resolve(target, importer, { skipSelf: true })

  const match = matchRequest(table, resource)
  const fsPath = match && path.isAbsolute(match.target) ? toPosix(match.target) : undefined
  // The pattern of `import.meta.glob` is not a file, so it is returned with only its alias
  // replaced.
  if (fsPath && GLOB.test(resource)) return { id: fsPath + suffix }
  const file = project.targetOf(resource)
  // Vite tries extensions that webpack does not, such as `t.js` for t.ts.
  const target = file ?? (fsPath?.includes('/node_modules/') ? undefined : fsPath)
  if (target) {
    const isLastResort = from === 'other' && match?.kind === 'folder'
    const asWritten = isLastResort ? await byVite(request) : null
    return asWritten ?? byVite(target + suffix)
  }
  if (!isComponentRequest(table, resource)) return null
  const other = await byVite(request)
  if (other) return other
  throw new AutoAliasError(
    `Cannot resolve '${request}'. ${explainFailure(project.table(), resource)}`,
  )
}
