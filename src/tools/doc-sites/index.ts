import path from 'node:path'
import { isAlias, needsPlugin } from '../../project/lookup/address'
import { isInCode } from '../../project/reader'
import type { Tool } from '../../project/tool'

const CONFIG_FOLDER = /^\.(vitepress|vuepress)$/

/** VitePress and VuePress build the Markdown beside their config folder, with their own config. */
export const docSites: Tool = {
  enablers: ['vitepress', 'vuepress'],
  configFolder: CONFIG_FOLDER,
  output: '.vitepress/cache',
  readers({ graph, host }) {
    const configFolders = graph.files.folders.filter(folder =>
      CONFIG_FOLDER.test(path.basename(folder)),
    )
    const tops = configFolders.map(folder => path.dirname(folder))

    const files = (tops.length > 0 ? tops : [graph.projectDir]).flatMap(top =>
      graph.files.under(top),
    )
    const configs = configFolders.flatMap(folder => graph.files.under(folder))
    const pages = files.filter(file => file.endsWith('.md') && graph.sources.has(file))
    const hasPlugin = configs.some(file => graph.textOf(file).includes(`${host.packageName}/vite`))
    const entries = [...pages, ...configs.filter(file => graph.sources.has(file))]
    const hasRoot = [...graph.reach(entries)].some(file =>
      graph.sources.get(file)?.requests.some(({ address }) => address.form === 'root'),
    )
    return [
      {
        name: 'the docs site',
        role: 'test',
        entries,
        reads: isInCode,
        validate({ address }) {
          const isFollowed = needsPlugin(address) ? hasPlugin : hasRoot || !isAlias(address)
          const reason = 'The docs site loads the file, and has a config of its own.'
          return isFollowed ? undefined : { reason, isGuess: true }
        },
      },
    ]
  },
}
