import path from 'node:path'
import { readManifest } from '../../base/manifest'
import type { WrittenPath } from '../../project/configs/written-path'
import type { Graph } from '../../project/graph/graph'
import type { Tool } from '../../project/tool'
import { stringsOfJson } from '../../syntax/json-strings'
import { fixedValueOf, readArguments } from '../../syntax/shell/arguments'
import { allScriptCommands } from '../../syntax/shell/commands'

const DEFAULT_NAME = /^(es|ox)lint-suppressions\.json$/
const LOCATION_FLAG = '--suppressions-location'

/**
 * Each suppressions path that a package's scripts give, with the folder that ESLint then runs in.
 */
const locationsByGraph = new WeakMap<Graph, Map<string, string>>()

/** The bulk suppressions of ESLint and oxlint: a JSON object with a key for each file. */
export const suppressions: Tool = {
  configKindOf: (file, graph) => (baseOf(file, graph) ? 'tool' : undefined),
  readConfig(graph, { file, text }) {
    const paths = stringsOfJson(text)
      .filter(({ isKey, keys }) => isKey && keys.length === 0)
      .map(({ start, end }): WrittenPath => ({
        pieces: [{ start, end }],
        notation: 'string',
        bases: [{ folder: baseOf(file, graph) as string }],
        isSurelyPath: true,
        isInBuild: false,
      }))
    return { paths, requests: [] }
  },
}

/**
 * The folder that a suppressions file's keys are relative to, which is where the linter runs.
 * Undefined for any other file.
 */
function baseOf(file: string, graph: Graph): string | undefined {
  const locations = locationsByGraph.get(graph) ?? findLocations(graph.projectDir)
  locationsByGraph.set(graph, locations)
  const { dir, base } = path.parse(file)
  // Given a folder, ESLint names the file by a hash.
  const given = locations.get(base.startsWith('suppressions_') && locations.has(dir) ? dir : file)
  return given ?? (DEFAULT_NAME.test(base) ? dir : undefined)
}

function findLocations(projectDir: string): Map<string, string> {
  return new Map(
    allScriptCommands(readManifest(projectDir)).flatMap(({ args, folder }) => {
      const read = readArguments(args, { takesValue: flag => flag === LOCATION_FLAG })
      const location = fixedValueOf(read, LOCATION_FLAG)
      const cwd = path.resolve(projectDir, folder)
      return location ? [[path.resolve(cwd, location), cwd] as const] : []
    }),
  )
}
