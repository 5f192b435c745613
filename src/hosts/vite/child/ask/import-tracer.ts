import path from 'node:path'
import { causeIn, codeOf, messageOf } from '../../../../base/errors'
import { memoize } from '../../../../base/memoize'
import { isFile, isInside, isRelativeRequest, relativePath, toPosix } from '../../../../base/paths'
import type { PluginFailure, QueryResult } from '../../../../project/plugin-queries'
import { isSource, isStyle } from '../../../../syntax/find/in-file'
import { matchesAlias } from '../../aliases'
import { readCompiled } from './compiled'
import { NoSuchFile, type Pipeline } from './pipeline'

/** What a request resolves to: a file, a virtual module, or something outside the project. */
type TraceTarget = { file: string } | { module: string } | 'elsewhere'

/** The helpers of Vite and of Vue's plugin, and the styles of a component or a page. */
const UNRESOLVED =
  /^\0?(vite\/|plugin-vue2?:)|^__vite-|[?&]type=style(?!.*&src\b)|[?&]html-proxy.*css/
/** The script or the template of a component or a page, as a module of its own. */
const PART_OF_A_FILE = /\?(vue&type=(script|template)|html-proxy)/

/** Follows requests through virtual modules, as far as the project's files. */
export class ImportTracer {
  readonly failures = new Map<string, PluginFailure>()
  /** The files reached that some plugin compiles, but that we cannot parse. */
  readonly opaque = new Set<string>()
  /** Whether a plugin has given a probe an import that means another file in each folder. */
  importsRelatively = false
  private readonly contentOf = memoize((id: string) => this.readModule(id))
  private readonly resolverOf = memoize((importer: string) =>
    memoize((request: string) => this.pipeline.resolve(request, importer).catch(() => null)),
  )

  constructor(
    private readonly pipeline: Pipeline,
    private readonly projectDir: string,
  ) {}

  async ofRequest(request: string, importer: string): Promise<QueryResult> {
    const target = await this.locate(request, importer)
    return { ...(await this.follow([target], false)), isFound: target !== undefined }
  }

  /**
   * What a file imports once it is compiled. Throws if a plugin fails on it. With `source`, the
   * file need not exist.
   */
  async ofFile(file: string, source?: string): Promise<QueryResult> {
    const { targets } = await this.readModule(toPosix(file), source)
    return {
      ...(await this.follow(targets, source !== undefined)),
      isFound: true,
      changedBy: source === undefined ? this.pipeline.changedBy?.(toPosix(file)) : undefined,
    }
  }

  /** Null if the request does not resolve. */
  resolve(request: string, importer: string): ReturnType<Pipeline['resolve']> {
    return this.resolverOf(importer)(request)
  }

  /** A number that grows whenever a query yields more than its own result. */
  countEffects(): number {
    return this.failures.size + this.opaque.size + this.pipeline.entries.size
  }

  noteFailure(id: string, error: unknown): void {
    const name = path.isAbsolute(id) ? relativePath(this.projectDir, id) : id.replace('\0', '')
    const cause = `it fails on ${name} (${causeIn(messageOf(error))})`
    this.failures.set(id, { cause, mayReachAnyFile: !isFile(id.replace(/\?.*/, '')) })
  }

  private async follow(
    starts: (TraceTarget | undefined)[],
    isProbe: boolean,
  ): Promise<Omit<QueryResult, 'isFound'>> {
    const [files, modules] = [new Set<string>(), new Set<string>()]
    const add = (target: TraceTarget | undefined): void => {
      if (typeof target !== 'object') return
      if ('file' in target) files.add(target.file)
      else modules.add(target.module)
    }
    starts.forEach(add)

    const lists: string[][] = []
    for (const id of modules) {
      try {
        const content = await this.contentOf(id)
        content.targets.forEach(add)
        if (!PART_OF_A_FILE.test(id)) lists.push(content.words)
      } catch (error) {
        if (isProbe && PART_OF_A_FILE.test(id)) throw error
        this.noteFailure(id, error)
      }
    }
    // A single list is shared by all of its importers, and so is serialized only once.
    return { files: [...files], words: lists.length > 1 ? lists.flat() : lists[0] }
  }

  private async readModule(
    id: string,
    source?: string,
  ): Promise<{ targets: (TraceTarget | undefined)[]; words: string[] }> {
    const { requests, words } = readCompiled(await this.pipeline.compile(id, source))
    if (source !== undefined && requests.some(isRelativeRequest)) this.importsRelatively = true
    return { targets: await Promise.all(requests.map(request => this.locate(request, id))), words }
  }

  private async locate(request: string, importer: string): Promise<TraceTarget | undefined> {
    if (UNRESOLVED.test(request)) return 'elsewhere'
    const resolved = await this.resolve(request, importer)
    if (!resolved) return undefined
    if (resolved.external || UNRESOLVED.test(resolved.id)) return 'elsewhere'
    const { id } = resolved
    if (PART_OF_A_FILE.test(id)) return { module: id }

    const { config } = this.pipeline
    // An alias returns its replacement unchanged, even if nothing resolves that.
    const isReplacement =
      !path.isAbsolute(id) &&
      /^[\w@][^:]*$/.test(id) &&
      config.resolve.alias.some(({ find }) => matchesAlias(find, request))
    if (isReplacement && !(await this.resolve(id, importer))) return undefined
    // Vue's plugin returns the `src` of a block unchanged if Vite has not found it.
    const bare = id.replace(/\?.*/, '')
    const fsPath = isRelativeRequest(bare) ? path.resolve(path.dirname(importer), bare) : bare
    if (!path.isAbsolute(fsPath) || !isFile(fsPath)) return this.locateOffTheDisk(id, fsPath)

    const file = path.resolve(fsPath)
    if (file.split(path.sep).includes('node_modules')) return 'elsewhere'
    const isPlain = isSource(file) || file.endsWith('.json') || config.assetsInclude(file)
    if (!isPlain && id === bare) this.opaque.add(file)
    return { file }
  }

  private async locateOffTheDisk(id: string, fsPath: string): Promise<TraceTarget | undefined> {
    if (isFile(path.join(this.pipeline.config.publicDir, fsPath))) return 'elsewhere'
    const isInProject = path.isAbsolute(fsPath) && isInside(this.projectDir, path.resolve(fsPath))
    // A style that a plugin generates is complete only at the end of a build.
    if (!isInProject && isStyle(fsPath)) return 'elsewhere'
    if (!path.isAbsolute(fsPath)) return { module: id }

    // A dev server makes the URL of a picture without checking that it exists.
    const { command, assetsInclude } = this.pipeline.config
    if (isInProject && command === 'serve' && (assetsInclude(fsPath) || /[?&]url\b/.test(id)))
      return undefined
    // Vite also resolves an aliased file that does not exist, so only loading it tells.
    const failure = await this.pipeline.compile(id).then(
      () => undefined,
      (error: unknown) => error,
    )
    const isMissing =
      failure instanceof NoSuchFile || (failure !== undefined && codeOf(failure) === 'ENOENT')
    return isMissing ? undefined : { module: id }
  }
}
