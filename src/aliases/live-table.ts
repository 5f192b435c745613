import path from 'node:path'
import { findFile } from '../base/find-file'
import { packageNameOf } from '../base/manifest'
import { toPosix } from '../base/paths'
import type { AliasTable } from './alias'
import { matchRequest } from './match'
import { refreshTable } from './table'

/** How long a table is trusted before its folders are checked again. */
const TRUSTED_MS = 1000

/**
 * Resolves aliases for tools that have no webpack, and keeps up with the files in a long-running
 * process.
 */
export class LiveTable {
  private checkedAt = Date.now()

  constructor(private current: AliasTable) {}

  /** The table, refreshed by this call. */
  table(): AliasTable {
    this.current = refreshTable(this.current)
    this.checkedAt = Date.now()
    return this.current
  }

  /** The table as of a moment ago, which is cheap enough to ask for on each request. */
  recentTable(): AliasTable {
    return Date.now() - this.checkedAt > TRUSTED_MS ? this.table() : this.current
  }

  /**
   * The file for an alias, or the package request that it stands for. Undefined when there is
   * neither.
   */
  targetOf(request: string): string | undefined {
    const table = this.recentTable()
    const found = locate(table, request)
    if (found) return found
    const { prefix } = table.settings.options
    return request.includes(':') || (prefix !== '' && request.startsWith(prefix))
      ? locate(this.table(), request)
      : undefined
  }
}

function locate(table: AliasTable, request: string): string | undefined {
  const target = matchRequest(table, request)?.target
  // An alias such as `vue$` picks a package's browser build. Test runners pick their own, and could
  // not load that one.
  const packageName = packageNameOf(request)
  if (
    target &&
    (packageNameOf(target) === packageName ||
      toPosix(target).includes(`/node_modules/${packageName}/`))
  )
    return undefined
  return target && path.isAbsolute(target) ? findFile(target, table.settings.extensions) : target
}
