import { isInside } from '../../base/paths'
import { isTsConfig } from '../../editor-files/tsconfig'
import type { Analysis } from '../../project/analysis'
import type { Graph } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import type { SourceFile } from '../../project/graph/request'
import { noteParseError } from '../../project/graph/unread'
import { explainUnresolved, noteUnresolved } from '../../project/graph/unresolved'
import { needsPlugin } from '../../project/lookup/address'

/**
 * What only the user can fix in these sources: files that do not parse, and imports that do not
 * resolve.
 */
export function findBroken(graph: Graph, sources: SourceFile[]): Note[] {
  const requests = sources.flatMap(source => source.requests)
  const unresolved = requests.filter(
    request => !request.target && !request.isOptional && explainUnresolved(graph, request),
  )
  return [
    ...sources.flatMap(source => noteParseError(graph, source)),
    ...noteUnresolved(graph, unresolved, ({ text }) => `'${text}' does not resolve.`),
  ]
}

/**
 * Notes on other text that looks like one of our aliases, and may break once the plugin is gone.
 */
export function findAliasMentions({ graph, mentions }: Analysis, named: string[]): Note[] {
  const { prefix } = graph.table.settings.options
  return (
    graph.files.all
      .filter(file => named.length === 0 || named.some(fsPath => isInside(fsPath, file)))
      // The `paths` of a tsconfig are removed along with the plugin.
      .filter(file => !isTsConfig(file))
      .flatMap(file => mentions.in(file))
      .filter(
        ({ address }) => needsPlugin(address) && (prefix !== '' || /[/:]/.test(address.resource)),
      )
      .map(mention =>
        graph.noteAt(
          mention,
          `'${mention.text}' is in text that is not rewritten. Change it by hand.`,
        ),
      )
  )
}
