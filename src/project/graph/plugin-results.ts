import { isBelow } from '../../base/paths'
import { isScript } from '../../syntax/find/in-file'
import type { PluginAnswer, Query } from '../plugin-queries'
import type { Build } from '../build'

/** A file that the bundler or a plugin brings in, where no request of ours leads to it. */
export interface ImplicitImport extends Query {
  target: string
}

/** What the bundlers have said of the project. */
export interface PluginResults {
  /** By the file for which they are brought in. */
  implicitImports: Map<string, ImplicitImport[]>
  /** Of each mode that was asked. */
  answers: Map<Build, PluginAnswer>
  /** The project's files that a plugin reads by itself. */
  read: Set<string>
  /** A sentence for each thing that could not be asked. */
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

/** Whether a plugin takes files from this folder by a name or for a module of its own, or scans its scripts. */
export function autoImportsFrom(pluginResults: PluginResults, folder: string): boolean {
  const implicitImports = allImplicitImports(pluginResults).flatMap(({ kind, target }) =>
    kind === 'content' ? [] : target,
  )
  return [...implicitImports, ...[...pluginResults.read].filter(isScript)].some(file =>
    isBelow(folder, file),
  )
}
