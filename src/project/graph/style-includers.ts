import { memoize } from '../../base/memoize'
import { addTo } from '../../base/records'
import { extensionOf, isStyle } from '../../syntax/find/in-file'
import { STYLE_LANGUAGES } from '../../syntax/find/in-style'
import type { Preprocessor } from '../build'
import { isPreprocessed } from '../lookup/by-bundler'
import type { Graph } from './graph'
import type { Position, Request, SourceFile } from './request'

const MIXIN_CALL = /(?:@include\s+|\+|get-mixin\(.)(?:[\w-]+\.)?([\w-]+)/g

/** Finds the compiled files that a partial's `url()` ends up in. */
export class StyleIncluders {
  private readonly importsOf = new Map<string, Request[]>()
  private readonly callersOf = new Map<string, string[]>()
  private readonly byPartial = memoize((file: string) => this.compiledWith(file))

  constructor(private readonly graph: Graph) {
    for (const request of graph.requests())
      if (request.target) addTo(this.importsOf, request.target, request)
    for (const { path: file, text } of graph.sources.values()) {
      if (!isStyle(file) && !file.endsWith('.vue')) continue
      for (const [, name = ''] of text.matchAll(MIXIN_CALL))
        addTo(this.callersOf, sassName(name), file)
    }
  }

  /**
   * A `url()` in a mixin reaches only the files that include the mixin. If a partial includes it,
   * any file may get it.
   */
  includersOf({ file, start }: Position): string[] {
    const compiled = this.byPartial(file)
    const mixin = mixinAround(this.graph.textOf(file), start)
    const callers = mixin === undefined ? undefined : this.callersOfMixin(mixin)
    const users =
      !callers || callers.some(isStyle)
        ? [...compiled]
        : callers.filter(other => compiled.has(other))
    return users.length > 0 ? users : [file]
  }

  /** `@forward ... as list-*` puts a prefix before a mixin's name. */
  private callersOfMixin(name: string): string[] {
    const calls = [...this.callersOf].filter(([called]) => called.endsWith(name))
    return [...new Set(calls.flatMap(([, files]) => files))]
  }

  private compiledWith(partial: string): Set<string> {
    const compiled = new Set<string>()
    const including = new Set([partial])
    for (const style of including) {
      for (const { kind, file: importer } of this.importsOf.get(style) ?? []) {
        if (!isPreprocessed(kind)) compiled.add(style)
        else if (isStyle(importer)) including.add(importer)
        else compiled.add(importer)
      }
      const language = this.graph.preludes.get(style)
      for (const file of language ? this.compiledIn(language) : []) compiled.add(file)
    }
    return compiled
  }

  private compiledIn(language: Preprocessor): string[] {
    const isCompiled = ({ path: file, blockLanguages }: SourceFile): boolean => {
      const isImported = this.importsOf.get(file)?.some(({ kind }) => !isPreprocessed(kind))
      const languages = blockLanguages ?? (isImported ? [extensionOf(file)] : [])
      return languages.some(other => STYLE_LANGUAGES.get(other) === language)
    }
    return [...this.graph.sources.values()].filter(isCompiled).map(source => source.path)
  }
}

export function mixinAround(text: string, offset: number): string | undefined {
  const sinceMixin = text.slice(Math.max(0, text.lastIndexOf('@mixin', offset)), offset)
  const name = /^@mixin\s+([\w-]+)/.exec(sinceMixin)?.[1]
  let depth = 0
  for (const [brace] of sinceMixin.matchAll(/[{}]/g)) {
    depth += brace === '{' ? 1 : -1
    if (depth === 0) return undefined
  }
  return name && depth > 0 ? sassName(name) : undefined
}

/** Sass treats `-` and `_` in a name as the same character. */
function sassName(name: string): string {
  return name.replace(/_/g, '-')
}
