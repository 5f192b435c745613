import path from 'node:path'
import { nameOfKey } from '../../aliases/keys'
import { escapeRegExp } from '../../base/regexp'
import { filesBehind } from '../../project/graph/graph'
import type { Graph } from '../../project/graph/graph'
import { addressOf } from '../../project/lookup/address'
import { isSource } from '../../syntax/find/in-file'

/**
 * The files that a dependency asks for through one of the project's own aliases, which it sees too.
 * Only those of its files that the project imports are searched.
 */
export function filesAskedByDependencies(graph: Graph): string[] {
  const { table, files } = graph
  const names = [
    ...table.settings.projectAliases.map(({ key }) => key),
    ...table.custom.map(({ name }) => name),
  ]
  if (names.length === 0) return []
  const starts = names.map(name => escapeRegExp(nameOfKey(name))).join('|')
  const aliased = new RegExp(`(?<=['"]~?)(?:${starts})/[^'"\\s]+`, 'g')
  const imported = new Set(graph.requests().flatMap(filesBehind))
  return [...imported]
    .filter(file => files.isDependency(file) && isSource(file))
    .flatMap(file =>
      (graph.textOf(file).match(aliased) ?? []).flatMap(
        text => addressOf(table, text, file).place ?? [],
      ),
    )
    .flatMap(place => [...files.named(place), ...files.named(path.join(place, 'index'))])
}
