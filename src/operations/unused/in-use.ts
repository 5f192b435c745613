import path from 'node:path'
import { isBelow, relativePath, withoutExtension } from '../../base/paths'
import { addTo } from '../../base/records'
import type { Analysis } from '../../project/analysis'
import { pathsGivenToPlugins } from '../../project/graph/entries'
import { isFoundForBuild } from '../../project/graph/graph'
import type { Request } from '../../project/graph/request'
import { findNameReferences } from '../../project/names/references'
import { isSource } from '../../syntax/find/in-file'
import { iteratesAll } from '../../syntax/find/iterates-all'
import { tagNamesOf } from '../../syntax/find/tags'

/** Files that a context, a glob or a plugin makes available to the app. */
interface AvailableFiles {
  /**
   * The set counts once one of these files is in use. A plugin's set has none, and always counts.
   */
  by?: string[]
  files: string[]
  isTakenWhole?: boolean
  /** The strings by which code may ask for one of the files. */
  namesOf(file: string): string[]
}

/** The app's entries, with the files that the config injects before each style. */
export function entriesOfApp({ readers, graph }: Analysis): string[] {
  const ofReaders = readers.all.flatMap(({ role, entries }) => (role === 'app' ? entries : []))
  return [...ofReaders, ...graph.preludes.keys()]
}

function isPlainImport(request: Request): boolean {
  return request.kind !== 'folder' && isFoundForBuild(request)
}

/** The files that the app's entries reach by plain imports. */
export function findImported(analysis: Analysis): Set<string> {
  return analysis.graph.reach(entriesOfApp(analysis), isPlainImport)
}

/**
 * The `imported` files, with each available file that the app iterates over or asks for by name.
 */
export function findInUse(analysis: Analysis, imported: Set<string>): Set<string> {
  const { graph } = analysis
  const sets = findAvailable(analysis)
    .map(set => ({ ...set, files: set.files.filter(file => !imported.has(file)) }))
    .filter(({ files }) => files.length > 0)
  const texts = sets.flatMap(({ files, isTakenWhole, namesOf }) =>
    isTakenWhole ? [] : files.flatMap(namesOf),
  )
  const references = findNameReferences(graph, texts, /[\w./-]/)

  let used = imported
  // A menu that names pages may lie outside the root, as data or as a mock of the server.
  const counts = (file: string): boolean => used.has(file) || !graph.files.isUnderRoot(file)
  const takenFrom = ({ files, isTakenWhole, namesOf }: AvailableFiles): string[] =>
    files.filter(
      file =>
        !used.has(file) &&
        (isTakenWhole ||
          namesOf(file).some(name =>
            references.get(name)?.some(reference => counts(reference.file)),
          )),
    )
  for (;;) {
    const picked = sets
      .filter(({ by }) => !by || by.some(file => used.has(file)))
      .flatMap(takenFrom)
    if (picked.length === 0) return used
    used = graph.reach([...used, ...picked], isPlainImport)
  }
}

function findAvailable(analysis: Analysis): AvailableFiles[] {
  const { graph, implicitImports } = analysis
  const byTags = new Map<string, string[]>()
  for (const { file, target } of implicitImports) addTo(byTags, file, target)
  const read = [...graph.pluginResults.read].filter(file => !isSource(file))
  const folders = pathsGivenToPlugins(graph).filter(fsPath => graph.files.isUnderRoot(fsPath))
  const assets = folders
    .flatMap(folder => graph.files.under(folder))
    .filter(file => !isSource(file))
  return [
    ...availableByContexts(analysis),
    ...[...byTags].map(([by, files]) => ({
      by: [by],
      files,
      isTakenWhole: true,
      namesOf: () => [],
    })),
    { files: [...read, ...assets], namesOf: namesOfAsset },
  ]
}

/** Hundreds of files may import one folder of pictures, and then share one list. */
function availableByContexts(analysis: Analysis): AvailableFiles[] {
  const byMembers = new Map<string[], AvailableFiles[]>()
  for (const request of analysis.graph.requests().filter(({ kind }) => kind === 'folder'))
    addTo(byMembers, request.members, availableByContext(analysis, request))
  return [...byMembers.values()].flatMap(sets => {
    const [whole, byName] = [true, false].map(kind => sets.filter(one => one.isTakenWhole === kind))
    return [whole, byName].flatMap((alike = []) =>
      alike[0] ? { ...alike[0], by: alike.flatMap(({ by = [] }) => by) } : [],
    )
  })
}

function availableByContext({ graph }: Analysis, request: Request): AvailableFiles {
  const { file: by, members, context, target: folder = '' } = request
  // All icons go into a sprite, and each is then asked for by its name.
  const isSprite = !context?.glob && members.every(file => file.endsWith('.svg'))
  const [opening, ending] = context?.around ?? ['', '']
  const namesOf = (file: string): string[] => {
    const key = isBelow(folder, file) ? relativePath(folder, file) : path.basename(file)
    const variable = key.slice(opening.length, key.length - ending.length)
    const stem = variable.replace(/\.\w+$/, '')
    const paths = [variable, stem, stem.replace(/\/index$/, '')].flatMap(name => [
      name,
      `./${name}`,
      `/${name}`,
    ])
    if (file.endsWith('.vue')) return [...paths, ...(stem.includes('/') ? [] : tagNamesOf(stem))]
    return [...paths, ...(isSource(file) ? [] : namesOfAsset(file))]
  }
  return {
    by: [by],
    files: members,
    isTakenWhole: !isSprite && iteratesAll(request, graph.textOf(by)),
    namesOf,
  }
}

/** A sprite's symbols are called `icon-name`, or `icon-folder-name`. */
function namesOfAsset(file: string): string[] {
  const stem = path.basename(withoutExtension(file))
  const names = [stem, `${path.basename(path.dirname(file))}-${stem}`]
  return [path.basename(file), ...names.flatMap(name => [name, `icon-${name}`])]
}
