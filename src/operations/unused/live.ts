import { filesBehind } from '../../project/graph/graph'
import { namesAskedBy } from '../../project/names/exports'
import type { Link } from '../../project/names/exports'
import { ALL_NAMES } from '../../syntax/names/taken'
import type { Taken } from '../../syntax/names/taken'
import type { DeadCodeContext } from './context'

/** The files and the imports that something has a use for. It grows as more is asked for. */
export class Live {
  readonly files = new Set<string>()
  /** For those of them that only a doubt holds: why they may be in use. */
  readonly reasons = new Map<string, string>()
  private readonly takens = new Set<Taken>()
  private readonly asked = new Set<string>()
  private readonly lists = new WeakSet<string[]>()

  constructor(private readonly context: DeadCodeContext) {}

  has({ taken }: Link): boolean {
    return this.takens.has(taken)
  }

  /** The imports of live files that nothing has a use for so far. */
  idleLinks(): Link[] {
    return [...this.files].flatMap(this.context.exports.linksOf).filter(link => !this.has(link))
  }

  /** Whether the step has added anything. */
  grows(step: () => void): boolean {
    const before = this.asked.size + this.takens.size
    step()
    return this.asked.size + this.takens.size > before
  }

  /** With all that they export. A `reason` tells that their use is not certain. */
  addFiles(files: string[], reason?: () => string): void {
    this.follow(this.wholly(files), reason)
  }

  addLinks(links: Link[], reason?: () => string): void {
    const wanted = links.flatMap(link => this.take(link, namesAskedBy(link.taken)))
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

  /** What a file wants for being loaded, whichever export is taken from it. */
  private load(file: string): Wanted[] {
    const { graph, exports, autoImported } = this.context
    this.files.add(file)
    if (autoImported.lists.has(file)) return []
    const requests = graph.sources.get(file)?.requests ?? []
    const ofRequests = requests.flatMap((request): Wanted[] => {
      const takes = exports.takesOf(request)
      if (takes?.length) {
        const used = takes.filter(({ isUsed }) => isUsed)
        return used.flatMap(taken => this.take({ request, taken }, namesAskedBy(taken)))
      }
      const targets = filesBehind(request)
      return takes ? targets.map(target => [target, undefined]) : this.wholly(targets)
    })
    const implicitImports = graph.pluginResults.implicitImports.get(file) ?? []
    return [...ofRequests, ...implicitImports.map(({ target }): Wanted => [target, ALL_NAMES])]
  }

  /** Thousands of texts may share one list, as of every index.vue. */
  private wholly(files: string[]): Wanted[] {
    if (this.lists.has(files)) return []
    this.lists.add(files)
    return files.map(file => [file, ALL_NAMES])
  }

  private take({ request, taken }: Link, names: string[]): Wanted[] {
    this.takens.add(taken)
    return filesBehind(request).flatMap(file => names.map((name): Wanted => [file, name]))
  }
}

/** With no name, the file is loaded for what that does. */
type Wanted = [file: string, name: string | undefined]
