import path from 'node:path'
import { readManifest, scriptCommands } from '../../base/manifest'
import { isScript, isSource } from '../find/in-file'
import { findEntry } from '../graph/entries'
import type { Request } from '../graph/types'
import type { Reader, ReaderSetup } from './types'

/** webpack follows whatever the real resolver does, which is asked before any reader. */
export function webpackReaders(setup: ReaderSetup): Reader[] {
  const { graph } = setup
  const named = [...graph.builds.flatMap(build => build.entries), ...entriesInScripts(setup)]
  const entries = named.flatMap(entry => findEntry(graph, entry))
  return [
    {
      name: 'webpack',
      role: 'app',
      engine: 'bundler',
      passes: isFoundWithoutJest,
      entries: [...entries, ...entriesNamedInConfig(setup)],
    },
  ]
}

/** An import of types counts, since the build checks it. */
export function isFoundWithoutJest({ lookups }: Request): boolean {
  return lookups.some(({ finder }) => finder.tool !== 'jest')
}

/** `vue-cli-service build --target lib src/lib.js`. A library with no entry starts at App.vue. */
function entriesInScripts(setup: ReaderSetup): string[] {
  const { graph } = setup
  const hasTarget = scriptCommands(readManifest(graph.projectDir)).some(
    ({ words }) => words.includes('--target') && !words.some(isSource),
  )
  return [
    ...filesInScripts(setup, 'build'),
    ...filesInScripts(setup, 'serve'),
    ...(hasTarget ? ['src/App.vue'] : []),
  ]
}

export function filesInScripts({ graph, mentions }: ReaderSetup, command: string): string[] {
  const words = scriptCommands(readManifest(graph.projectDir)).flatMap(({ words }) =>
    words[words.indexOf(command) - 1]?.includes('vue-cli-service') ? words : [],
  )
  return mentions
    .in(path.join(graph.projectDir, 'package.json'))
    .filter(({ text }) => words.includes(text.replace(/\\$/, '')))
    .flatMap(({ files }) => files.filter(isSource))
}

/**
 * A config may pick its entry by the mode. A script that it names and that leads to a component is
 * no job for Node.
 */
function entriesNamedInConfig({ host, graph, mentions }: ReaderSetup): string[] {
  const named = mentions.filesNamedIn(host.configFile)
  return named.filter(
    file => isScript(file) && [...graph.reach([file])].some(other => other.endsWith('.vue')),
  )
}
