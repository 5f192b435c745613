import path from 'node:path'
import { causeIn, codeOf, messageOf } from '../../../../base/errors'
import { isFile, isInside, isRelativeRequest, relativePath, toPosix } from '../../../../base/paths'
import { memoize } from '../../../../base/memoize'
import type { PluginFailure, QueryResult } from '../../../../project/plugin-queries'
import { isSource, isStyle } from '../../../../syntax/find/in-file'
import { matchesAlias } from '../../aliases'
import { readCompiled } from './compiled'
import { NoSuchFile } from './pipeline'
import type { Pipeline } from './pipeline'

/** Where a request ends: at a file, at a module that a plugin makes, or in a package. */
type TraceTarget = { file: string } | { module: string } | 'elsewhere'

/** The helpers of Vite and of Vue's plugin, and the styles of a component or a page. */
const LEADS_NOWHERE =
  /^\0?(vite\/|plugin-vue2?:)|^__vite-|[?&]type=style(?!.*&src\b)|[?&]html-proxy.*css/
/** The script or the template of a component or a page, as a module of its own. */
const PART_OF_A_FILE = /\?(vue&type=(script|template)|html-proxy)/

/** Follows requests through the modules that plugins make, as far as the project's files. */
export class ImportTracer {
  readonly failures = new Map<string, PluginFailure>()
  /** The files on the way that are code to some plugin, and not to us. */
  readonly opaque = new Set<string>()
  private readonly contentOf = memoize((id: string) => this.readModule(id))

  constructor(
    private readonly pipeline: Pipeline,
    private readonly projectDir: string,
  ) {}

  async ofRequest(request: string, importer: string): Promise<QueryResult> {
    const target = await this.locate(request, importer)
    return { ...(await this.follow([target], false)), isFound: target !== undefined }
  }

  /** Throws where a plugin fails on it. With `source`, the file need not exist. */
  async ofFile(file: string, source?: string): Promise<QueryResult> {
    const { targets } = await this.readModule(toPosix(file), source)
    return {
      ...(await this.follow(targets, source !== undefined)),
      isFound: true,
      changedBy: source === undefined ? this.pipeline.changedBy?.(toPosix(file)) : undefined,
    }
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
    // One list is shared by all of its importers, and so is sent once.
    return { files: [...files], words: lists.length > 1 ? lists.flat() : lists[0] }
  }

  private async readModule(
    id: string,
    source?: string,
  ): Promise<{ targets: (TraceTarget | undefined)[]; words: string[] }> {
    const { requests, words } = readCompiled(await this.pipeline.compile(id, source))
    return { targets: await Promise.all(requests.map(request => this.locate(request, id))), words }
  }

  private async locate(request: string, importer: string): Promise<TraceTarget | undefined> {
    if (LEADS_NOWHERE.test(request)) return 'elsewhere'
    const resolved = await this.pipeline.resolve(request, importer).catch(() => null)
    if (!resolved) return undefined
    if (resolved.external || LEADS_NOWHERE.test(resolved.id)) return 'elsewhere'
    const { id } = resolved
    if (PART_OF_A_FILE.test(id)) return { module: id }

    const { config } = this.pipeline
    // An alias gives its replacement back as it is, where nothing resolves that.
    const isReplacement =
      !path.isAbsolute(id) &&
      /^[\w@][^:]*$/.test(id) &&
      config.resolve.alias.some(({ find }) => matchesAlias(find, request))
    if (isReplacement && !(await this.pipeline.resolve(id, importer).catch(() => null)))
      return undefined
    // Vue's plugin gives the `src` of a block back as it is, where Vite has not found it.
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
    // A style that a plugin makes is complete only at the end of a build.
    if (!isInProject && isStyle(fsPath)) return 'elsewhere'
    if (!path.isAbsolute(fsPath)) return { module: id }

    // A dev server makes the URL of a picture without a look at the disk.
    const { command, assetsInclude } = this.pipeline.config
    if (isInProject && command === 'serve' && (assetsInclude(fsPath) || /[?&]url\b/.test(id)))
      return undefined
    // Vite also answers for an aliased file that is not there.
    const failure = await this.pipeline.compile(id).then(
      () => undefined,
      (error: unknown) => error,
    )
    const isMissing =
      failure instanceof NoSuchFile || (failure !== undefined && codeOf(failure) === 'ENOENT')
    return isMissing ? undefined : { module: id }
  }
}
