import { isBelow } from '../../base/paths'
import { isScript } from '../../syntax/find/in-file'
import type { Build } from '../build'
import type { PluginAnswer, Query } from '../plugin-queries'

/** An import that the bundler or a plugin adds, with no request in the source. */
export interface ImplicitImport extends Query {
  target: string
}

/** What the bundlers and their plugins have answered about the project. */
export interface PluginResults {
  /** Keyed by the importing file. */
  implicitImports: Map<string, ImplicitImport[]>
  /** The answer of each mode that was asked. */
  answers: Map<Build, PluginAnswer>
  /** The project files that a plugin reads directly from disk. */
  read: Set<string>
  /** A sentence for each query that failed. */
  failures: { message: string; mayReachAnyFile: boolean }[]
}

export const emptyPluginResults = (): PluginResults => ({
  implicitImports: new Map(),
  answers: new Map(),
  read: new Set(),
  failures: [],
})

export function allImplicitImports({ implicitImports }: PluginResults): ImplicitImport[] {
  return [...implicitImports.values()].flat()
}

/**
 * Whether a plugin auto-imports files from this folder, by name or for a virtual module, or scans
 * its scripts.
 */
export function autoImportsFrom(pluginResults: PluginResults, folder: string): boolean {
  const implicitImports = allImplicitImports(pluginResults).flatMap(({ kind, target }) =>
    kind === 'content' ? [] : target,
  )
  return [...implicitImports, ...[...pluginResults.read].filter(isScript)].some(file =>
    isBelow(folder, file),
  )
}
