import type { Graph } from './graph'
import type { Note } from './notes'
import type { SourceFile } from './types'

export function noteFault(graph: Graph, { path: file, fault }: SourceFile): Note[] {
  return fault
    ? [graph.noteAt({ file, start: fault.offset }, `The whole file: ${fault.reason}.`)]
    : []
}

export function noteFailedModes({ failedModes }: Graph, configFile: string): Note[] {
  return failedModes.map(({ mode, cause }) => ({
    file: configFile,
    line: 1,
    message: `The mode ${mode}: the config does not load in it (${cause}).`,
  }))
}

export function noteOpaquePlugins({ builds }: Graph, configFile: string): Note[] {
  return [...new Set(builds.flatMap(({ opaquePlugins = [] }) => opaquePlugins))].map(name => ({
    file: configFile,
    line: 1,
    message: `The folders of ${name}: the config does not call it itself, so they are unknown.`,
  }))
}
