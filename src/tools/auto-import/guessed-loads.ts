import path from 'node:path'
import type { AutoLoad } from '../../project/build'
import type { Graph } from '../../project/graph/graph'
import type { Mentions } from '../../project/mentions/mentions'

const AUTO_IMPORTER = 'unplugin-vue-components'

/** Under webpack we do not see a plugin's options, and go by the text of the config. */
export function guessAutoLoads(
  graph: Graph,
  mentions: Mentions,
  packages: Set<string>,
): AutoLoad[] {
  if (graph.build.places.autoLoads || !packages.has(AUTO_IMPORTER)) return []
  const configs = [...graph.sources.values()].filter(({ requests }) =>
    requests.some(({ text }) => text.startsWith(AUTO_IMPORTER)),
  )
  const named = configs.flatMap(({ path: file, text }) =>
    mentions
      .in(file)
      .filter(({ start }) => /\bdirs\s*:[^:\]]*$/.test(text.slice(0, start)))
      .flatMap(({ folder }) => folder ?? []),
  )
  const folders = named.length > 0 ? named : [path.join(graph.projectDir, 'src', 'components')]
  return folders.map(folder => ({
    by: AUTO_IMPORTER,
    kind: 'components',
    folder,
    glob: '**/*.@(vue|jsx|tsx)',
    isDefault: named.length === 0,
    namesByFolder: configs.some(({ text }) => /directoryAsNamespace\s*:\s*true/.test(text)),
  }))
}
