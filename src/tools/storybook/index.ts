import path from 'node:path'
import type { Graph } from '../../project/graph/graph'
import type { AddressForm } from '../../project/lookup/address'
import { isInCode, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isScript } from '../../syntax/find/in-file'

const PLUGIN = 'vue-cli-plugin-storybook'
const IN_CONFIG_FOLDER = /(^|\/)\.?storybook\/[^/]+$/
/** The scripts that Node runs. The other scripts of the folder are bundled with the stories. */
const FOR_NODE = /^(main|presets?|webpack\.config|middleware)\./
const CONFIG = /(^|\/)\.?storybook\/(main|presets?|webpack\.config)\.\w+$/
const STORY = /\.stor(y|ies)\.\w+$/
const VUE_CLI_CONFIG = '@vue/cli-service/webpack.config'

/** Storybook bundles with its own webpack config, which may borrow that of Vue CLI. */
export const storybook: Tool = {
  enablers: [PLUGIN, /^@storybook\//],
  configFolder: /^\.?storybook$/,
  output: 'storybook-static',
  readers: storybookReaders,
  configKindOf: (file, graph) => (CONFIG.test(graph.pathOf(file)) ? 'tool' : undefined),
}

function storybookReaders(setup: ReaderSetup): Reader[] {
  const { graph, mentions, packages } = setup
  const scripts = graph.files.all.filter(
    file => isScript(file) && IN_CONFIG_FOLDER.test(graph.pathOf(file)),
  )
  const configs = scripts.filter(file => FOR_NODE.test(path.basename(file)))
  const previews = scripts.filter(file => /^(preview|config)\./.test(path.basename(file)))
  const globbed = configs
    .flatMap(file => mentions.in(file))
    .flatMap(({ pattern, files, usage }) => (pattern?.isGlob && usage === 'code' ? files : []))
  const stories = [...new Set([...graph.files.all.filter(file => STORY.test(file)), ...globbed])]

  const followed = packages.has(PLUGIN) ? undefined : formsFollowed(graph, configs)
  const main = configs[0] ? graph.nameOf(configs[0]) : '.storybook/main.js'
  const readerOf = (entries: string[], cause: string): Reader => ({
    name: 'Storybook',
    role: 'guess',
    entries,
    reads: isInCode,
    validate: ({ address }) =>
      !followed || followed.includes(address.form)
        ? undefined
        : {
            reason: `${cause} loads the file, directly or indirectly, and Storybook's webpack config lacks the aliases.`,
            cure: `In the webpackFinal of ${main}, set: config.resolve = require('${VUE_CLI_CONFIG}').resolve`,
            isGuess: true,
          },
  })
  const classify: Reader['classify'] = ({ fsPath }) =>
    STORY.test(fsPath) ? 'found by Storybook' : undefined
  return [
    ...previews.map(file => readerOf([file], graph.nameOf(file))),
    { ...readerOf(stories, 'A story'), classify },
  ]
}

/**
 * The address forms that Storybook resolves. Undefined if it takes all of Vue CLI's `resolve`;
 * `resolve.alias` alone has no component aliases.
 */
function formsFollowed(graph: Graph, configs: string[]): AddressForm[] | undefined {
  const plain: AddressForm[] = ['relative', 'bare']
  for (const { text, requests } of configs.flatMap(file => graph.sources.get(file) ?? [])) {
    const request = requests.find(({ text: written }) => written.includes(VUE_CLI_CONFIG))
    if (!request) continue
    const name = /(\w+)\s*(=\s*require\(|from)\s*.$/.exec(text.slice(0, request.start))?.[1]
    const borrowed = String.raw`(webpack\.config(\.js)?['"]\)${name ? `|\\b${name}` : ''})`
    const borrowsAll = new RegExp(
      String.raw`${borrowed}\.resolve\b(?!\.)|\.\.\.\s*${borrowed}\s*[,}]`,
    )
    if (borrowsAll.test(text)) return undefined
    if (new RegExp(String.raw`${borrowed}\.resolve\.alias\b`).test(text))
      return [...plain, 'root', 'project', 'custom', 'folder']
  }
  return plain
}
