import { coverageOf } from '../../sync/coverage'
import type { TsConfig } from '../../sync/tsconfig'
import { filesBehind } from '../graph/graph'
import type { Graph } from '../graph/graph'
import type { Placed, Reader } from './types'

/** A file that declares globals needs no import. It counts for as long as the config includes it. */
export function globalsReader(graph: Graph, config: TsConfig): Reader {
  const { includes } = coverageOf(config)
  const declaring = new Set(
    [...graph.sources.values()].filter(source => source.declaresGlobals).map(source => source.path),
  )
  const imported = new Set(
    [...graph.requests()]
      .filter(({ language = '', syntax }) => language.includes('ts') && !syntax)
      .flatMap(filesBehind),
  )
  const isRead = (place: string): boolean => includes(place) && /\.([cm]?tsx?|vue)$/.test(place)
  return {
    name: 'TypeScript',
    role: 'test',
    entries: [...declaring].filter(isRead),
    treats: ({ file, place }) =>
      declaring.has(file) && !imported.has(file) && isRead(place)
        ? `read by ${config.name} for what it declares`
        : undefined,
  }
}

/** `a.d.ts` gives a.js its types, and `a.css.d.ts` or `a.d.css.ts` gives a.css its. */
export function describeDeclarations(
  graph: Graph,
  { place, disk, originOf }: Placed,
): string | undefined {
  const [, stem, extension = ''] = /^(.*)\.d(\.\w+)?\.ts$/.exec(place) ?? []
  if (stem === undefined) return undefined
  const described = [stem + extension, `${stem}.js`, `${stem}.jsx`].find(file => disk.isFile(file))
  return described && `the types of ${graph.nameOf(originOf(described))}`
}
