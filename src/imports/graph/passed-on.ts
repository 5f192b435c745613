import path from 'node:path'
import { addTo } from '../../base/records'
import type { Preprocessor } from '../../host/types'
import { extensionOf, isStyle } from '../find/in-file'
import { STYLE_LANGUAGES } from '../find/in-style'
import { isPreprocessed } from '../lookup/by-bundler'
import type { Follower } from './follow'
import type { Graph } from './graph'
import type { Lookup, Request, SourceFile } from './types'

// Sass and Stylus may pass a `url()` on as it is. The bundler then looks it up from each file that
// they compile.

/** Finds the files that the config puts before each style. */
export async function followPreludes(graph: Graph, follower: Follower): Promise<void> {
  const importer = path.join(graph.table.rootDir, 'App.vue')
  for (const language of ['sass', 'less', 'stylus'] as const) {
    for (const text of new Set(graph.builds.flatMap(({ styles }) => styles[language].preludes))) {
      const spelling = { resource: text.replace(/^~/, ''), hasTilde: text.startsWith('~') }
      const lookups = graph.files.has(text)
        ? [{ target: text }]
        : await follower.lookUp(follower.bundlers, language, importer, spelling)
      for (const { target } of lookups) graph.preludes.set(target, language)
    }
  }
}

export async function followPassedOnUrls(graph: Graph, follower: Follower): Promise<void> {
  const urls = [...graph.requests()].filter(request => isPassedOn(graph, request))
  if (urls.length === 0) return
  const importsOf = new Map<string, Request[]>()
  for (const request of graph.requests())
    if (request.target) addTo(importsOf, request.target, request)

  for (const request of urls) {
    const lookups: Lookup[] = []
    for (const importer of compiledFilesWith(graph, importsOf, request))
      lookups.push(
        ...(await follower.lookUp(follower.bundlers, request.kind, importer, request.spelling)),
      )
    request.lookups = lookups
    request.target = lookups[0]?.target
  }
}

function isPassedOn(
  { build }: Graph,
  { mayBePassedOn, language = '', address: { form } }: Request,
): boolean {
  const kind = STYLE_LANGUAGES.get(language)
  if (!mayBePassedOn || !kind || !isPreprocessed(kind)) return false
  return (form === 'relative' || form === 'bare') && !build.styles[kind].rebasesUrls
}

function compiledFilesWith(
  graph: Graph,
  importsOf: Map<string, Request[]>,
  url: Request,
): string[] {
  const compiled = new Set<string>()
  const including = new Set([url.file])
  for (const style of including) {
    for (const { kind, file: importer } of importsOf.get(style) ?? []) {
      if (!isPreprocessed(kind)) compiled.add(style)
      else if (isStyle(importer)) including.add(importer)
      else compiled.add(importer)
    }
    const language = graph.preludes.get(style)
    for (const file of language ? compiledFilesIn(graph, importsOf, language) : [])
      compiled.add(file)
  }
  const users = usersOfMixin(graph, url, [...compiled])
  return users.length > 0 ? users : [url.file]
}

function compiledFilesIn(
  graph: Graph,
  importsOf: Map<string, Request[]>,
  language: Preprocessor,
): string[] {
  const isCompiled = ({ path: file, blockLanguages }: SourceFile): boolean => {
    const isImported = importsOf.get(file)?.some(({ kind }) => !isPreprocessed(kind))
    const languages = blockLanguages ?? (isImported ? [extensionOf(file)] : [])
    return languages.some(other => STYLE_LANGUAGES.get(other) === language)
  }
  return [...graph.sources.values()].filter(isCompiled).map(source => source.path)
}

/** A `url()` in a mixin reaches only the files that include it. Where a partial does, any file may. */
function usersOfMixin(graph: Graph, { file, start }: Request, compiled: string[]): string[] {
  const before = graph.textOf(file).slice(0, start)
  const [, name, body = ''] = /@mixin\s+([\w-]+)((?:(?!@mixin)[^])*)$/.exec(before) ?? []
  const depths = Array.from(body.matchAll(/[{}]/g), ([brace]) => (brace === '{' ? 1 : -1))
  let depth = 0
  const isInMixin = depths.length > 0 && depths.every(step => (depth += step) > 0)
  if (!name || !isInMixin) return compiled
  // Sass takes `-` and `_` for the same.
  const call = new RegExp(
    `(@include\\s+|\\+|get-mixin\\(.)[\\w.-]*${name.replace(/[-_]/g, '[-_]')}(?![\\w-])`,
  )
  const callers = new Set(
    [...graph.sources.values()].filter(({ text }) => call.test(text)).map(source => source.path),
  )
  const users = compiled.filter(other => callers.has(other))
  return [...callers].some(isStyle) ? compiled : users
}
