import { explainFailure } from './aliases/explain'
import { reportTable, type AliasReport } from './aliases/report'
import { splitRequest } from './aliases/request'
import { openAliases } from './hosts/vue-cli/open'
import type { Options, ScaffoldOptions } from './options/options'

export type { AliasReport, Options, ScaffoldOptions }

export interface LoadOptions extends Options {
  /** The project's folder. Default: `process.cwd()`. */
  cwd?: string
  /** The Vue CLI mode in which its config is loaded. Default: `'development'`. */
  mode?: string
}

/** A project's aliases. Each answer follows the files on disk; the config is read once. */
export interface Aliases {
  /** The same data as `alias list --json`. */
  list(): AliasReport
  /**
   * The absolute path of the file behind an alias, or the request for the package that it stands
   * for.
   */
  resolve(request: string): string | undefined
  /** Why `resolve` has no answer, when the request looks like an alias. */
  explain(request: string): string | undefined
}

/** Reads the project's Vue CLI config, if there is one. Options given here win over it. */
export function loadAliases({ cwd = process.cwd(), mode, ...options }: LoadOptions = {}): Aliases {
  const live = openAliases(cwd, mode, options)
  const targetOf = (request: string): string | undefined => {
    live.table()
    return live.targetOf(splitRequest(request).resource)
  }
  return {
    list: () => reportTable(live.table()),
    resolve: targetOf,
    explain: request =>
      targetOf(request)
        ? undefined
        : explainFailure(live.recentTable(), splitRequest(request).resource),
  }
}
