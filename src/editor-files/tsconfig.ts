import fs from 'node:fs'
import { createRequire } from 'node:module'
import path from 'node:path'
import { programCommand, type App } from '../base/command-names'
import { AutoAliasError, UnsafeEdit } from '../base/errors'
import { findPackage, readManifest } from '../base/manifest'
import { isFile, isRelativeRequest, relativePath } from '../base/paths'
import { lastOf, valueAt } from '../base/records'
import { readTextFile, type PlannedTexts, type TextFile } from '../base/text-file'
import { readJson } from '../syntax/json'

/** True for names such as `tsconfig.json`, `jsconfig.json` and `tsconfig.app.json`. */
export function isTsConfig(file: string): boolean {
  return /^[jt]sconfig.*\.json$/.test(path.basename(file))
}

/**
 * A config value, with the folder of the config that sets it. Its paths are relative to that
 * folder.
 */
export interface ConfigEntry {
  value: unknown
  folder: string
}

/** A tsconfig.json or jsconfig.json, with what it extends. */
export class TsConfig {
  readonly folder: string
  private readonly json: Record<string, unknown>
  readonly text: string
  readonly bases: TsConfig[]

  /** `planned` holds the text of the configs that are yet to be written, by path. */
  constructor(
    readonly file: TextFile,
    private readonly app: App,
    planned: PlannedTexts = new Map(),
    children: string[] = [],
  ) {
    const text = planned.get(file.path) ?? file.text
    this.text = text
    this.folder = path.dirname(file.path)
    this.json = withFileName(file.path, app, () => readJson(text))
    const chain = [...children, file.path]
    this.bases = [this.json.extends]
      .flat()
      .filter(name => typeof name === 'string')
      .map(name => {
        const base = findBase(name, this.folder, planned)
        if (base && !chain.includes(base)) return TsConfig.read(base, app, planned, chain)
        throw new AutoAliasError(
          `${this.name} extends "${name}", which ${base ? 'extends it in turn' : 'was not found'}. Correct that, then sync again.`,
        )
      })
  }

  static read(file: string, app: App, planned?: PlannedTexts, children: string[] = []): TsConfig {
    const textFile = withFileName(file, app, () => readTextFile(file))
    return new TsConfig(textFile, app, planned, children)
  }

  get name(): string {
    return relativePath(this.app.projectDir, this.file.path)
  }

  get isJsConfig(): boolean {
    return path.basename(this.file.path) === 'jsconfig.json'
  }

  own(...keys: string[]): unknown {
    return valueAt(this.json, keys)
  }

  /** Of several bases the last wins. */
  inherited(...keys: string[]): ConfigEntry | undefined {
    return lastOf(this.bases.map(base => base.effective(...keys)).filter(Boolean))
  }

  effective(...keys: string[]): ConfigEntry | undefined {
    const value = this.own(...keys)
    return value === undefined ? this.inherited(...keys) : { value, folder: this.folder }
  }

  /** The absolute form of a path that is written in `folder`. */
  locate(written: string, folder: string): string {
    return path.resolve(
      folder,
      written.replace(/\\/g, '/').replace('${configDir}', () => this.folder),
    )
  }

  get baseUrl(): string | undefined {
    const { value, folder = '' } = this.effective('compilerOptions', 'baseUrl') ?? {}
    return typeof value === 'string' ? this.locate(value, folder) : undefined
  }
}

/** Runs an action, and adds the file's name and a cure to any `UnsafeEdit` that it throws. */
export function withFileName<T>(file: string, app: App, action: () => T): T {
  try {
    return action()
  } catch (error) {
    if (!(error instanceof UnsafeEdit)) throw error
    throw new AutoAliasError(
      `${relativePath(app.projectDir, file)} was left as it is: ${error.message}. Correct that, then run "${programCommand('sync')}".`,
    )
  }
}

function findBase(name: string, folder: string, planned: PlannedTexts): string | undefined {
  const request = name.replace(/\\/g, '/')
  if (isRelativeRequest(request) || path.isAbsolute(request))
    return [request, `${request}.json`]
      .map(file => path.resolve(folder, file))
      .find(file => planned.has(file) || isFile(file))
  const found = findPackage(folder, request) ?? findPackage(folder, `${request}.json`)
  const { tsconfig = 'tsconfig.json' } = found ? readManifest(found) : {}
  const file = found && [found, path.join(found, String(tsconfig))].find(isFile)
  // TypeScript follows the link to a workspace package, and resolves that config's paths from its
  // real folder.
  return file ? fs.realpathSync(file) : resolveExport(request, folder)
}

function resolveExport(request: string, folder: string): string | undefined {
  try {
    const file = createRequire(path.join(folder, 'tsconfig.json')).resolve(request)
    return file.endsWith('.json') ? file : undefined
  } catch {
    return undefined
  }
}
