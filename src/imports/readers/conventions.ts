import { isScript } from '../find/in-file'
import type { Reader, ReaderSetup } from './types'

/** Packages that load files by where they lie, with no word of it in any config. */
const CONVENTIONS: [packages: RegExp, files: RegExp][] = [
  [
    /^(unplugin-vue-components|vue-styleguidist|vue-cli-plugin-styleguidist)$/,
    /^src\/components\//,
  ],
  [/auto-routing$|^unplugin-vue-router$/, /^src\/(pages|layouts)\//],
  [/^vue-cli-plugin-vuetify$/, /^src\/(sass|scss|styles)\/variables\./],
  [/^vue-cli-plugin-quasar$/, /^src\/styles\/quasar\./],
  [/^@vue\/cli-plugin-pwa$/, /^src\/service-worker\./],
  [/^vue-cli-plugin-browser-extension$/, /^src\/(manifest\.json|background\.)/],
  [/vue-cli-plugin-ssr$/, /^src\/entry-/],
  [/^@dcloudio\/vue-cli-plugin-uni$/, /^src\//],
  [/^@storybook\/|^vue-cli-plugin-storybook$/, /\.stories\.\w+$/],
]

export function conventionReaders({ graph, packages }: ReaderSetup): Reader[] {
  return CONVENTIONS.flatMap(([pattern, place]): Reader[] => {
    const name = [...packages].find(other => pattern.test(other))
    if (!name) return []
    const entries = graph.files.all.filter(file => place.test(graph.nameOf(file)))
    const scripts = new Set(entries.filter(isScript))
    const reason = `${name} loads the file by its place, and may do so without the aliases.`
    return [
      {
        name,
        role: 'guess',
        entries,
        objection: ({ request, address }) =>
          scripts.has(request.file) && address.form !== 'relative'
            ? { reason, isGuess: true }
            : undefined,
      },
    ]
  })
}
