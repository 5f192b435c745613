import { once } from '../../base/memoize'
import { isVite } from '../../hosts/vite/dialect'
import type { Graph } from '../../project/graph/graph'
import { findScriptsNeedingTool } from '../../project/needs-tool'
import { pathReader, type FileAtPath, type Reader } from '../../project/reader'
import type { ReaderSetup, Tool } from '../../project/tool'
import { isScript } from '../../syntax/find/in-file'

/** `path`: each file's path has a meaning, as a page's path is its route. */
type Convention = [packages: RegExp, files: RegExp, goesBy?: 'path']

/** Packages that load files by their paths, with no mention in any config. */
const CONVENTIONS: Convention[] = [
  [/^(vue-styleguidist|vue-cli-plugin-styleguidist)$/, /^src\/components\//],
  [/auto-routing$|^unplugin-vue-router$/, /^src\/(pages|layouts)\/.*\.vue$/, 'path'],
  [/^vue-cli-plugin-vuetify$/, /^src\/(sass|scss|styles)\/variables\.s[ac]ss$/],
  [/^vue-cli-plugin-vuetify$/, /^src\/(sass|scss|styles)\/lists\.s[ac]ss$/],
  [/^vue-cli-plugin-quasar$/, /^src\/styles\/quasar\./, 'path'],
  [/^@vue\/cli-plugin-pwa$/, /^src\/service-worker\./],
  [/^(vite-plugin-pwa|@serwist\/vite)$/, /(^|\/)sw\.[jt]s$/],
  [/^laravel-vite-plugin$/, /^resources\/(lang|views)\//],
  [/^vue-cli-plugin-browser-extension$/, /^src\/(manifest\.json|background\.)/, 'path'],
  [/vue-cli-plugin-ssr$/, /^src\/entry-/, 'path'],
  [/^@dcloudio\/vue-cli-plugin-uni$/, /^src\/(pages\/|static\/|[^/]+$)/, 'path'],
  [/^@dcloudio\/vue-cli-plugin-uni$/, /^src\//],
]

/** Test runners that we do not ask, with their default paths. */
const RUNNERS: Convention[] = [
  [/^@vue\/cli-plugin-e2e-/, /^tests\/e2e\/specs\//],
  [
    /^@vue\/cli-plugin-e2e-cypress$/,
    /^tests\/e2e\/(fixtures\/|(plugins|support)\/index\.)/,
    'path',
  ],
  [/^@vue\/cli-plugin-e2e-nightwatch$/, /^tests\/e2e\/(custom-|page-objects\/|globals\.)/, 'path'],
  [/^cypress$/, /^cypress\/(integration|e2e)\/|\.cy\.\w+$/],
  [/^cypress$/, /^cypress\/(fixtures\/|(plugins|support)\/(index|e2e|component)\.)/, 'path'],
  [/^mocha$/, /^test\/[^/]+\.[cm]?js$/],
]

export const conventions: Tool = {
  readers(setup) {
    const loaders = inForce(setup, CONVENTIONS).map(({ name, isFound, classify }) =>
      conventionReader(setup.graph, name, setup.graph.files.all.filter(isFound), classify),
    )
    const runners = inForce(setup, RUNNERS).map(({ name, classify }) => pathReader(name, classify))
    return [...loaders, ...runners]
  },
}

/** The conventions whose package the project has. */
function inForce(
  { graph, packages }: ReaderSetup,
  conventions: Convention[],
): { name: string; isFound(fsPath: string): boolean; classify: Reader['classify'] }[] {
  return conventions.flatMap(([pattern, files, goesBy]) => {
    const name = [...packages].find(other => pattern.test(other))
    // Under Vite the plugin itself is asked, so no convention is needed.
    if (!name || (name.startsWith('unplugin-') && isVite(graph.build))) return []
    const isFound = (fsPath: string): boolean => files.test(graph.pathOf(fsPath))
    const classify = ({ fsPath }: FileAtPath): string | undefined => {
      const as = goesBy === 'path' ? ` as ${graph.nameOf(fsPath)}` : ''
      return isFound(fsPath) ? `found by ${name}${as}` : undefined
    }
    return { name, isFound, classify }
  })
}

export function conventionReader(
  graph: Graph,
  name: string,
  entries: string[],
  classify: Reader['classify'],
): Reader {
  const scripts = new Set(entries.filter(isScript))
  const needingTool = once(() => findScriptsNeedingTool(graph))
  const reason = `${name} loads the file by its path, and may do so without the aliases.`
  return {
    name,
    role: 'guess',
    entries,
    classify,
    validate: ({ request, address }) =>
      scripts.has(request.file) && address.form !== 'relative' && !needingTool().has(request.file)
        ? { reason, isGuess: true }
        : undefined,
  }
}
