import path from 'node:path'
import { relativePath } from '../../base/paths'
import type { Analysis } from '../../project/analysis'
import { findTexts } from '../../project/mentions/strings'

/** Files that browsers, crawlers and servers request by convention. */
const BY_CUSTOM =
  /^(index\.html|[45]\d\d\.html|favicon\.ico|apple-touch-icon[\w-]*\.png|(robots|humans|ads)\.txt|sitemap\.xml|CNAME|_(redirects|headers)|web\.config)$|(^|\/)\./

/** The files of the public folder that no text of the project names. */
export function findUnnamedPublic({ graph, mentions }: Analysis): string[] {
  const folders = new Set(graph.builds.map(({ paths }) => paths.publicDir))
  const files = [...folders].flatMap(folder =>
    graph.files.under(folder).filter(file => !BY_CUSTOM.test(relativePath(folder, file))),
  )
  const imported = graph.reach(graph.sources.keys())
  const open = files.filter(file => !imported.has(file) && !mentions.namedInCode().has(file))
  const names = open.map(file => path.basename(file))
  const named = new Set(findTexts(graph, names, /[\w-]/).map(({ text }) => text))
  return open.filter(file => !named.has(path.basename(file)))
}
