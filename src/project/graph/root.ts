import path from 'node:path'
import { ancestorsOf, isBelow, isFolder } from '../../base/paths'
import { isCode } from '../../syntax/find/in-file'
import type { Host } from '../host'
import { importedBy } from './ask-bundlers'
import { entriesOfBundler } from './entries'
import type { Graph } from './graph'

/**
 * With one of these folders, `src` belongs to a Maven or Gradle project, and the app is only a part
 * of it.
 */
const OF_THE_JVM = ['main/java', 'main/kotlin', 'main/resources']

/**
 * Finds the folder of the sources in an app that has no `src` of its own and no `root` option: the
 * one that holds the script entries and all that they reach.
 */
export function detectRoot(graph: Graph, host: Host, findIgnored: () => Set<string>): void {
  const { files, projectDir, table, build } = graph
  if (build.isPlain || (isChosen(graph) && table.rootDir !== projectDir)) return

  const entries = entriesOfBundler(graph, host)
  const scripts = entries
    .flatMap(entry => (entry.endsWith('.html') ? importedBy(graph, entry) : entry))
    .filter(isCode)
  const ofScripts = graph.reach(scripts)
  const holdsApp = ofScripts.size === 0 || [...ofScripts].some(file => files.isUnderRoot(file))
  if (isUsualSrc(graph) && holdsApp) return

  // An import of `vendor` code or of package.json does not make the files beside it sources.
  const reached = [...graph.reach(entries)].filter(file => files.has(file))
  const ignored = findIgnored()
  const live = reached.filter(
    file => !ignored.has(file) && !(path.dirname(file) === projectDir && file.endsWith('.json')),
  )
  const found = commonFolderOf(live.filter(file => ofScripts.has(file)))
  files.setRoot(isChosen(graph) || !found ? table.rootDir : found, live)
}

function isChosen({ table }: Graph): boolean {
  return table.settings.options.rootIsExplicit
}

function isUsualSrc({ table: { rootDir }, build: { paths } }: Graph): boolean {
  const servesOnlyAPart = paths.servedDir !== undefined && isBelow(rootDir, paths.servedDir)
  return (
    path.basename(rootDir) === 'src' &&
    !servesOnlyAPart &&
    !OF_THE_JVM.some(name => isFolder(path.join(rootDir, name)))
  )
}

function commonFolderOf([first, ...others]: string[]): string | undefined {
  const holdsAll = (folder: string): boolean => others.every(file => isBelow(folder, file))
  return first && ancestorsOf(path.dirname(first)).find(holdsAll)
}
