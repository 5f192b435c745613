import path from 'node:path'
import { splitRequest } from '../../aliases/request'
import { findFile } from '../../base/find-file'
import { isFile } from '../../base/paths'
import type { Host } from '../host'
import { addressOf } from '../lookup/address'
import type { Graph } from './graph'
import { uniqueNotes, type Note } from './notes'

/** The entries that a config or a script names, but that do not exist. */
export function findMissingEntries(graph: Graph, host: Host): Note[] {
  const isMissing = (entry: string): boolean => {
    const { resource } = splitRequest(entry)
    const isPath =
      path.isAbsolute(resource) || addressOf(graph.table, resource, host.configFile).form !== 'bare'
    return isPath && findEntry(graph, resource).length === 0
  }
  const configured = graph.builds.flatMap(({ paths }) => paths.entries)
  const manifest = path.join(graph.projectDir, 'package.json')
  const scripted = host.scriptedEntries()
  // An entry on the command line replaces those of the config.
  const wanted = scripted.replacesConfig ? [] : configured
  const noteOf = (file: string, entry: string): Note => {
    const name = graph.pathOf(path.resolve(graph.projectDir, entry))
    const start = Math.max(0, graph.textOf(file).indexOf(name))
    return graph.noteAt(
      { file, start },
      `The entry ${name} does not exist. Name its new path, or restore it.`,
    )
  }
  const configFile = isFile(host.configFile) ? host.configFile : manifest
  return uniqueNotes([
    ...wanted.filter(isMissing).map(entry => noteOf(configFile, entry)),
    ...scripted.entries.filter(isMissing).map(entry => noteOf(manifest, entry)),
  ])
}

/** The files that the config, the scripts and the plugins start a build from. */
export function entriesOfBundler(graph: Graph, host: Host): string[] {
  const named = [
    ...graph.builds.flatMap(build => build.paths.entries),
    ...host.scriptedEntries().entries,
    ...[...graph.pluginResults.answers.values()].flatMap(answer => answer.entries),
  ]
  return named.flatMap(entry => findEntry(graph, entry))
}

/** The file that a config's path resolves to. The path may lack its extension. */
export function findEntry({ table, projectDir, files }: Graph, entry: string): string[] {
  const fsPath = addressOf(table, entry, path.join(projectDir, 'package.json')).fsPath ?? entry
  const file = findFile(path.resolve(projectDir, fsPath), table.settings.extensions, table.disk)
  return file ? [files.canonical(file)] : []
}

/** The paths in the options of loaders and plugins, in any mode. */
export function pathsGivenToPlugins({ builds, preludes }: Graph): string[] {
  return [...new Set([...builds.flatMap(({ paths }) => paths.inOptions), ...preludes.keys()])]
}
