import { filesBehind } from '../../project/graph/graph'
import { namesAskedBy, type RequestBinding } from '../../project/names/exports'
import { ALL_NAMES, type ImportBinding } from '../../syntax/names/import-binding'
import type { DeadCodeContext } from './context'

/** The set of files and import bindings that something uses. It grows as more uses are added. */
export class LiveSet {
  readonly files = new Set<string>()
  /** For each file that only a doubt keeps in the set: why it may be in use. */
  readonly reasons = new Map<string, string>()
  private readonly bindings = new Set<ImportBinding>()
  private readonly asked = new Set<string>()
  private readonly lists = new WeakSet<string[]>()

  constructor(private readonly context: DeadCodeContext) {}

  has({ binding }: RequestBinding): boolean {
    return this.bindings.has(binding)
  }

  /** The bindings of live files that nothing uses so far. */
  idleBindings(): RequestBinding[] {
    return [...this.files]
      .flatMap(this.context.exports.bindingsOf)
      .filter(imported => !this.has(imported))
  }

  /** Runs a step, and tells whether it added anything. */
  grows(step: () => void): boolean {
    const before = this.asked.size + this.bindings.size
    step()
    return this.asked.size + this.bindings.size > before
  }

  /** Adds files with all of their exports. A `reason` means that their use is not certain. */
  addFiles(files: string[], reason?: () => string): void {
    this.follow(this.wholly(files), reason)
  }

  addBindings(bindings: RequestBinding[], reason?: () => string): void {
    const wanted = bindings.flatMap(imported => this.take(imported, namesAskedBy(imported.binding)))
    this.follow(wanted, reason)
  }

  private follow(wanted: Wanted[], reason?: () => string): void {
    const { exports } = this.context
    for (const [file, name] of wanted) {
      const key = `${file}\0${name ?? ''}`
      if (this.asked.has(key)) continue
      this.asked.add(key)
      if (!this.files.has(file)) {
        if (reason) this.reasons.set(file, reason())
        for (const next of this.load(file)) wanted.push(next)
      }
      for (const source of name ? exports.sourcesOf(file, name) : [])
        wanted.push(...this.take(source, [source.name]))
    }
  }

  /** What a file needs when it is loaded, whichever of its exports is used. */
  private load(file: string): Wanted[] {
    const { graph, exports, autoImported } = this.context
    this.files.add(file)
    if (autoImported.lists.has(file)) return []
    const requests = graph.sources.get(file)?.requests ?? []
    const ofRequests = requests.flatMap((request): Wanted[] => {
      const bindings = exports.bindingsOfRequest(request)
      if (bindings?.length) {
        const used = bindings.filter(({ isUsed }) => isUsed)
        return used.flatMap(binding => this.take({ request, binding }, namesAskedBy(binding)))
      }
      const targets = filesBehind(request)
      return bindings ? targets.map(target => [target, undefined]) : this.wholly(targets)
    })
    const implicitImports = graph.pluginResults.implicitImports.get(file) ?? []
    return [...ofRequests, ...implicitImports.map(({ target }): Wanted => [target, ALL_NAMES])]
  }

  /**
   * Thousands of mentions may share one list, such as that of every index.vue, so each list is
   * added once.
   */
  private wholly(files: string[]): Wanted[] {
    if (this.lists.has(files)) return []
    this.lists.add(files)
    return files.map(file => [file, ALL_NAMES])
  }

  private take({ request, binding }: RequestBinding, names: string[]): Wanted[] {
    this.bindings.add(binding)
    return filesBehind(request).flatMap(file => names.map((name): Wanted => [file, name]))
  }
}

/** An export of a file. With no name, the file is loaded only for its side effects. */
type Wanted = [file: string, name: string | undefined]
