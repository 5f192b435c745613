import path from 'node:path'
import { camelize } from '@vue/shared'
import { addTo } from '../../base/records'
import { hasPlugins } from '../../project/graph/ask-bundlers'
import { filesBehind, type Graph } from '../../project/graph/graph'
import { allImplicitImports } from '../../project/graph/plugin-results'
import type { Exports } from '../../project/names/exports'
import { isListOfGlobals, isScript } from '../../syntax/find/in-file'
import { nameOfUse } from '../../syntax/uses/use'

/**
 * The files that plugins could auto-import. The plugins were asked for each tag and name, so merely
 * being listed is not a use.
 */
export interface AutoImported {
  files: Set<string>
  /** The generated files that list the auto-imports. */
  lists: Set<string>
  /**
   * The scripts whose exports a file names. Plugins never report an import of a type or of a
   * barrel, so these go by name.
   */
  namedIn(file: string): string[]
}

export function findAutoImported(graph: Graph, exports: Exports): AutoImported {
  const { pluginResults } = graph
  const wereAsked = [...pluginResults.answers.keys()].some(hasPlugins)
  const lists = wereAsked ? [...graph.sources.values()].filter(isListOfGlobals) : []
  const listed = lists.flatMap(({ requests }) => requests.flatMap(filesBehind))
  const scanned = new Set(
    allImplicitImports(pluginResults).flatMap(({ kind, target }) =>
      kind === 'use' ? path.dirname(target) : [],
    ),
  )
  const beside = [...pluginResults.read].filter(
    file => isScript(file) && scanned.has(path.dirname(file)),
  )
  const files = new Set([...listed, ...beside])

  const byName = new Map<string, string[]>()
  for (const file of [...files].filter(isScript)) {
    for (const name of exports.namesOf(file))
      addTo(byName, name === 'default' ? camelize(path.parse(file).name) : name, file)
  }
  return {
    files,
    lists: new Set(lists.map(list => list.path)),
    namedIn: file =>
      byName.size > 0
        ? graph.usesIn(file).flatMap(({ text }) => byName.get(nameOfUse(text)) ?? [])
        : [],
  }
}
