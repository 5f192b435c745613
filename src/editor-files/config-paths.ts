import path from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { AliasTable } from '../aliases/alias'
import { UnsafeEdit } from '../base/errors'
import { findPackage, isAtLeast } from '../base/manifest'
import { compareText, isInside, relativePath, relativeRequest } from '../base/paths'
import type { FileChange } from '../base/text-file'
import { removeJsonValue, setJsonValue } from '../syntax/json'
import type { Ownership } from './generated-file'
import { entriesForTable, ownEntries, readEntries, type PathEntries } from './path-entries'
import { withFileName, type TsConfig } from './tsconfig'

const PATHS = ['compilerOptions', 'paths']

/** The `paths` of one config: the current entries, who owns each, and the entries that we want. */
export class CompilerPaths {
  /** The user's entries that are in force. */
  readonly theirs: PathEntries
  private readonly present: PathEntries
  private readonly owned: Set<string>
  private readonly wanted: PathEntries
  private readonly mirrorsBase: boolean

  constructor(
    readonly config: TsConfig,
    private readonly table: AliasTable,
    ownership: Ownership | undefined,
  ) {
    this.present = ownEntries(config)
    this.owned = new Set(ownership?.keys)
    this.mirrorsBase = config.own(...PATHS) === undefined || Boolean(ownership?.mirrorsBase)
    const own = new Map([...this.present].filter(([key]) => !this.owned.has(key)))
    const inherited = this.mirrorsBase ? readEntries(config, config.inherited(...PATHS)) : []
    this.wanted = new Map(
      [...entriesForTable(table), ...inherited].filter(([key]) => !own.has(key)),
    )
    this.theirs = new Map([...inherited, ...own])
  }

  /** All the entries that will be in force. */
  entries(): PathEntries {
    return new Map([...this.wanted, ...this.theirs])
  }

  require(key: string, target: string): void {
    if (!this.theirs.has(key)) this.wanted.set(key, [target])
  }

  ownership(): Ownership {
    return {
      config: this.config.name,
      keys: [...this.wanted.keys()].sort(compareText),
      mirrorsBase: this.mirrorsBase,
    }
  }

  /** The keys that are missing, lead elsewhere, or are left over. Their order does not count. */
  staleKeys(): string[] {
    const wrong = [...this.wanted.keys()].filter(key => !this.isPresent(key))
    return [
      ...wrong,
      ...[...this.owned].filter(key => !this.wanted.has(key) && this.present.has(key)),
    ]
  }

  plan(): FileChange[] {
    const { file } = this.config
    return file.changeTo(withFileName(file.path, this.table.settings, () => this.edit()))
  }

  private isPresent(key: string): boolean {
    return isDeepStrictEqual(this.present.get(key), this.wanted.get(key))
  }

  private edit(): string {
    const { config, wanted } = this
    const { baseUrl } = config
    const isOld = isAtLeast(this.table.settings.projectDir, 'typescript', 4, 1) === false
    if (!baseUrl && !config.isJsConfig && wanted.size > 0 && isOld) {
      throw new UnsafeEdit(
        'TypeScript before 4.1 needs "baseUrl" for "paths", ' +
          'so add "baseUrl": "." to its compilerOptions',
      )
    }
    const relativeTarget = (target: string): string =>
      baseUrl ? relativePath(baseUrl, target) : relativeRequest(config.folder, target)
    const order = [...this.present.keys()]
    const isSorted = this.isSortedByLinter(order)
    let { text } = config
    for (const key of [...wanted.keys()].sort(compareText)) {
      const broader = isSorted ? [] : this.broaderKeys(key)
      const isTooLate = order
        .slice(0, Math.max(0, order.indexOf(key)))
        .some(other => broader.includes(other))
      if (this.isPresent(key) && !isTooLate) continue
      if (isTooLate) text = removeJsonValue(text, [...PATHS, key])
      const goesBefore = (other: string): boolean =>
        broader.includes(other) ||
        (isSorted && other > key) ||
        (wanted.has(other) && other > key && !this.broaderKeys(other).includes(key))
      text = setJsonValue(text, [...PATHS, key], wanted.get(key)?.map(relativeTarget), goesBefore)
    }
    for (const key of this.owned)
      if (!wanted.has(key)) text = removeJsonValue(text, [...PATHS, key])
    return text
  }

  /** `jsonc/sort-keys` puts `@/*` before our keys, and would fail on any other order. */
  private isSortedByLinter(order: string[]): boolean {
    return (
      order.some(key => this.owned.has(key)) &&
      isDeepStrictEqual(order, [...order].sort(compareText)) &&
      findPackage(this.table.settings.projectDir, 'eslint-plugin-jsonc') !== undefined
    )
  }

  /**
   * The keys, such as `@/*`, that also cover this key's folder. An editor auto-imports by the first
   * key that fits, so ours must come before them.
   */
  private broaderKeys(key: string): string[] {
    const folder = this.table.folders.aliases.get(key.replace(/\/\*$/, ''))?.path
    if (!folder) return []
    const holdsFolder = (target: string): boolean =>
      path.basename(target) === '*' && isInside(path.dirname(target), path.dirname(folder))
    return [...this.entries()]
      .filter(([, targets]) => targets.some(holdsFolder))
      .map(([other]) => other)
  }
}
