import path from 'node:path'
import { readAnyText } from '../../base/any-text'
import { isBelow } from '../../base/paths'
import type { Build } from '../../project/build'
import type { Query } from '../../project/plugin-queries'

/** File-based routing: a plugin that makes a route of each page in a folder. */
export interface FileBasedRoutes {
  /** The import that gives the routes. */
  request: string
  folder: string
}

const MODULES_OF_ROUTES = ['~pages', 'vue-router/auto-routes', 'vue-router/auto/routes']
const PATH_IN_QUOTES = /(?<=['"])[\w./-]*\/[\w./-]+(?=['"])/g

/** Asks the bundler, since only the plugin knows its options. */
export async function findFileBasedRoutes({
  bundler: { pluginClient },
  table,
  paths,
}: Build): Promise<FileBasedRoutes | undefined> {
  if (!pluginClient?.hasPlugins) return undefined
  const { rootDir, settings } = table

  // The folder may hold no page yet, so the plugin is shown a trial page in each folder that the
  // config may mean.
  const named = paths.configScripts.flatMap(
    file => readAnyText(file).text.match(PATH_IN_QUOTES) ?? [],
  )
  const trials = [...named, 'src/pages']
    .flatMap(text => [settings.projectDir, path.dirname(rootDir)].map(top => path.join(top, text)))
    .filter(folder => isBelow(rootDir, folder) && path.extname(folder) === '')
    .map(folder => path.join(folder, 'auto-alias-trial.vue'))
  const file = path.join(rootDir, 'main.js')
  const answer = await pluginClient.ask({
    queries: MODULES_OF_ROUTES.map((text): Query => ({ file, kind: 'import', text })),
    pending: {
      moves: [],
      texts: new Map(trials.map(page => [page, '<template><p /></template>\n'])),
    },
  })

  const routes =
    'error' in answer ? undefined : answer.replies.find(({ files }) => files.length > 0)
  const [folder] = (routes?.files ?? [])
    .map(page => path.dirname(page))
    .sort((a, b) => a.split(path.sep).length - b.split(path.sep).length)
  return routes && folder ? { request: routes.text, folder } : undefined
}
