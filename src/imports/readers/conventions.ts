import path from 'node:path'
import { isInside } from '../../base/paths'
import { isRecord } from '../../base/records'
import { isScript } from '../find/in-file'
import { placeReader } from './types'
import type { Placed, Reader, ReaderSetup } from './types'

/** `path`: each file means something by its path, as a page does by its route. */
type Convention = [packages: RegExp, files: RegExp, goesBy?: 'path']

/** Packages that load files by where they lie, with no word of it in any config. */
const CONVENTIONS: Convention[] = [
  [/^(vue-styleguidist|vue-cli-plugin-styleguidist)$/, /^src\/components\//],
  [/auto-routing$|^unplugin-vue-router$/, /^src\/(pages|layouts)\/.*\.vue$/, 'path'],
  [/^vue-cli-plugin-vuetify$/, /^src\/(sass|scss|styles)\/variables\.s[ac]ss$/],
  [/^vue-cli-plugin-vuetify$/, /^src\/(sass|scss|styles)\/lists\.s[ac]ss$/],
  [/^vue-cli-plugin-quasar$/, /^src\/styles\/quasar\./, 'path'],
  [/^@vue\/cli-plugin-pwa$/, /^src\/service-worker\./],
  [/^vue-cli-plugin-browser-extension$/, /^src\/(manifest\.json|background\.)/, 'path'],
  [/vue-cli-plugin-ssr$/, /^src\/entry-/, 'path'],
  [/^@dcloudio\/vue-cli-plugin-uni$/, /^src\/(pages\/|static\/|[^/]+$)/, 'path'],
  [/^@dcloudio\/vue-cli-plugin-uni$/, /^src\//],
  [/^@storybook\/|^vue-cli-plugin-storybook$/, /\.stories\.\w+$/],
]

/** Test runners that we do not ask, with the places that they take by default. */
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

export function conventionReaders(setup: ReaderSetup): Reader[] {
  const { graph, packages } = setup
  const readersOf = (conventions: Convention[], create: typeof conventionReader): Reader[] =>
    conventions.flatMap(([pattern, files, goesBy]) => {
      const name = [...packages].find(other => pattern.test(other))
      if (!name) return []
      const isFound = (place: string): boolean => files.test(graph.nameOf(place))
      const treats = ({ place }: Placed): string | undefined => {
        const as = goesBy === 'path' ? ` as ${graph.nameOf(place)}` : ''
        return isFound(place) ? `found by ${name}${as}` : undefined
      }
      return create(name, graph.files.all.filter(isFound), treats)
    })
  return [
    ...readersOf(CONVENTIONS, conventionReader),
    ...readersOf(RUNNERS, (name, _entries, treats) => placeReader(name, treats)),
    ...optionReaders(setup),
  ]
}

export function conventionReader(
  name: string,
  entries: string[],
  treats: Reader['treats'],
): Reader {
  const scripts = new Set(entries.filter(isScript))
  const reason = `${name} loads the file by its place, and may do so without the aliases.`
  return {
    name,
    role: 'guess',
    entries,
    treats,
    objection: ({ request, address }) =>
      scripts.has(request.file) && address.form !== 'relative'
        ? { reason, isGuess: true }
        : undefined,
  }
}

/** A plugin may take a folder of the root by its bare name, as vue-cli-plugin-i18n does its `localeDir`. */
function optionReaders({ graph, packages }: ReaderSetup): Reader[] {
  const { table, build } = graph
  const defaults = packages.has('vue-cli-plugin-i18n') ? { i18n: { localeDir: 'locales' } } : {}
  const options = Object.entries({
    ...defaults,
    ...(isRecord(build.pluginOptions) ? build.pluginOptions : {}),
  })
  return options.flatMap(([plugin, values]) =>
    Object.entries(isRecord(values) && plugin !== 'autoAlias' ? values : {}).flatMap(
      ([key, value]) => {
        if (typeof value !== 'string' || !/dir|folder|path/i.test(key)) return []
        const folder = path.resolve(table.rootDir, value)
        if (
          path.isAbsolute(value) ||
          !graph.files.isUnderRoot(folder) ||
          !table.disk.isFolder(folder)
        )
          return []
        return placeReader(plugin, ({ place }) =>
          isInside(folder, place)
            ? `in the folder that pluginOptions.${plugin}.${key} names`
            : undefined,
        )
      },
    ),
  )
}
