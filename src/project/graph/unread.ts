import path from 'node:path'
import { hasBrokenManifest } from '../../base/manifest'
import { ancestorsOf, findRepository, isInside } from '../../base/paths'
import { findUnreadList } from '../../base/workspace-members'
import { findUnreadScripts } from '../../syntax/shell/unread'
import type { Graph } from './graph'
import type { Note } from './notes'
import type { SourceFile } from './request'

/** A file or a folder whose requests are unknown. */
export interface Unread extends Note {
  /** Whether it may import any file, so that not even a text search narrows them down. */
  mayReachAnyFile: boolean
}

export function noteParseError(graph: Graph, { path: file, parseError }: SourceFile): Note[] {
  return parseError
    ? [graph.noteAt({ file, start: parseError.offset }, `The whole file: ${parseError.reason}.`)]
    : []
}

/** Notes for the modes and scripts that build the app, but that the graph could not read. */
export function noteUnknownModes(graph: Graph, configFile: string): Unread[] {
  const manifest = path.join(graph.projectDir, 'package.json')
  return [
    ...graph.failedModes.map(({ mode, cause }) => ({
      file: configFile,
      line: 1,
      message: `The mode ${mode}: the config does not load in it (${cause}).`,
      mayReachAnyFile: true,
    })),
    ...findUnreadScripts(graph.projectDir).map(({ script, cause }) => {
      const start = Math.max(0, graph.textOf(manifest).indexOf(JSON.stringify(script)))
      const note = graph.noteAt({ file: manifest, start }, `The script ${script}: ${cause}.`)
      return { ...note, mayReachAnyFile: false }
    }),
  ]
}

/** A manifest that does not parse may export any file, or list the packages that use one. */
export function noteBrokenManifests({ projectDir, files }: Graph): Unread[] {
  const top = files.workspace?.top ?? findRepository(projectDir) ?? projectDir
  const above = ancestorsOf(projectDir).filter(folder => isInside(top, folder))
  const broken = [...above.filter(hasBrokenManifest), ...(files.workspace?.broken ?? [])]
  const causes = new Map(
    broken.map(folder => [path.join(folder, 'package.json'), 'it is not valid JSON']),
  )
  const ofPackageList = findUnreadList(projectDir, files.workspace?.top)
  if (ofPackageList) causes.set(ofPackageList.file, ofPackageList.cause)
  return [...causes].map(([file, cause]) => ({
    file,
    line: 1,
    message: `The whole file: ${cause}.`,
    mayReachAnyFile: true,
  }))
}

/** Notes for the parts of the config that we cannot follow, and that may import any file. */
export function noteOpaqueParts(graph: Graph, configFile: string): Unread[] {
  const ofConfig = graph.builds
    .flatMap(({ paths }) => paths.unknown ?? [])
    .map(message => ({ message, mayReachAnyFile: true }))
  const byMessage = new Map(
    [...ofConfig, ...graph.pluginResults.failures].map(part => [part.message, part]),
  )
  return [...byMessage.values()].map(part => ({ file: configFile, line: 1, ...part }))
}

export function noteUnlistedTests(
  { projectDir }: Graph,
  tools: { name: string; failure?: string }[],
): Note[] {
  const file = path.join(projectDir, 'package.json')
  return tools.flatMap(({ name, failure }) =>
    failure
      ? {
          file,
          line: 1,
          message: `The tests that ${name} runs: they could not be listed (${failure}).`,
        }
      : [],
  )
}

export function describeUnloaded(problem: string): string {
  return `The whole config: it does not load (${problem}).`
}
