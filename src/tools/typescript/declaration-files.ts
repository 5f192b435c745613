import path from 'node:path'
import { coverageOf } from '../../editor-files/coverage'
import { effectiveEntries, targetsOf } from '../../editor-files/path-entries'
import type { TsConfig } from '../../editor-files/tsconfig'
import { filesBehind, type Graph } from '../../project/graph/graph'
import { pathReader, type FileAtPath, type Reader } from '../../project/reader'

/**
 * A file that declares globals needs no import. It is in use for as long as the config includes it.
 */
export function globalsReader(graph: Graph, config: TsConfig): Reader {
  const { includes } = coverageOf(config)
  const declaring = new Set(
    [...graph.sources.values()].filter(source => source.declaresGlobals).map(source => source.path),
  )
  const imported = new Set(
    graph
      .requests()
      .filter(({ language = '', syntax }) => language.includes('ts') && !syntax)
      .flatMap(filesBehind),
  )
  const typeRoots = typeRootsOf(config)
  const isTypePackage = (fsPath: string): boolean =>
    path.basename(fsPath) === 'index.d.ts' && typeRoots.includes(path.dirname(path.dirname(fsPath)))
  const isRead = (fsPath: string): boolean =>
    isTypePackage(fsPath) || (includes(fsPath) && /\.([cm]?tsx?|vue)$/.test(fsPath))
  return {
    name: 'TypeScript',
    role: 'test',
    entries: [...declaring].filter(isRead),
    classify: ({ file, fsPath }) =>
      declaring.has(file) && !imported.has(file) && isRead(fsPath)
        ? `read by ${config.name} for what it declares`
        : undefined,
  }
}

function typeRootsOf(config: TsConfig): string[] {
  const { value, folder = '' } = config.effective('compilerOptions', 'typeRoots') ?? {}
  return Array.isArray(value) ? value.map(root => config.locate(String(root), folder)) : []
}

/**
 * A reader for declaration files that give an installed package its types, through `paths` or
 * `baseUrl`.
 */
export function packageTypesReader(graph: Graph, config: TsConfig): Reader {
  const paths = effectiveEntries(config)
  const names = graph
    .requests()
    .flatMap(({ kind, address, target }) =>
      kind === 'module' && address.form === 'bare' && target && graph.files.isDependency(target)
        ? address.resource
        : [],
    )
  const typedAt = new Map<string, string>()
  for (const name of new Set(names)) {
    const bases = [config.baseUrl ?? [], typeRootsOf(config)].flat()
    for (const fsPath of [...targetsOf(paths, name), ...bases.map(base => path.join(base, name))])
      for (const file of [`${fsPath}.d.ts`, path.join(fsPath, 'index.d.ts')])
        typedAt.set(file, name)
  }
  return pathReader('TypeScript', ({ fsPath }) =>
    typedAt.has(fsPath) ? `the types of the package ${typedAt.get(fsPath)}` : undefined,
  )
}

/** `a.d.ts` has the types of a.js, and `a.css.d.ts` or `a.d.css.ts` those of a.css. */
export function describeDeclarations(
  graph: Graph,
  { fsPath, disk, originOf }: FileAtPath,
): string | undefined {
  const [, stem, extension = ''] = /^(.*)\.d(\.\w+)?\.ts$/.exec(fsPath) ?? []
  if (stem === undefined) return undefined
  const described = [stem + extension, `${stem}.js`, `${stem}.jsx`].find(file => disk.isFile(file))
  return described && `the types of ${graph.nameOf(originOf(described))}`
}
