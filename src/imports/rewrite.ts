import { createRequire } from 'node:module'
import MagicString from 'magic-string'
import { explainFailure } from '../aliases/explain'
import type { AliasTable } from '../aliases/types'
import { isRelativeRequest } from '../base/paths'
import type { FileChange } from '../edit/text-file'
import type { WebpackConfig } from '../webpack/types'
import { readSource } from './find/in-file'
import type { FoundRequest } from './find/types'
import { createRequestLocator } from './locate'
import { noteAt } from './notes'
import type { Note } from './notes'
import { isTowardAliases, Respeller } from './respell'
import type { Target } from './respell'
import { readSpelling, writeSpelling } from './spelling'
import type { Spelling } from './spelling'
import { findMentions } from './unreached'

export interface FileRewrite {
  changes: FileChange[]
  rewritten: number
  notes: Note[]
}

/** A request is rewritten only if the new one resolves to the same file as the old. */
export function createRewriter(
  table: AliasTable,
  config: WebpackConfig,
  to: Target,
): (file: string) => Promise<FileRewrite> {
  const resolver = createRequestLocator(table, config)
  const respeller = new Respeller(table, to)
  // Files that vue.config.js has required: Node runs them too, and knows no alias.
  const loadedByNode = createRequire(__filename).cache

  /** The request's text for this resource, if that leads to `file`. */
  const spellIfSame = async (
    request: FoundRequest,
    spelling: Spelling,
    resource: string,
    importer: string,
    file: string,
  ): Promise<string | undefined> => {
    const text = writeSpelling(request, spelling, resource)
    const respelt = text === undefined ? undefined : readSpelling({ ...request, text })
    if (!respelt || !resolver.handles(request.kind, resource)) return undefined
    const found = await resolver.locate(request.kind, importer, respelt)
    return found?.file === file ? text : undefined
  }

  const rewriteRequest = async (
    request: FoundRequest,
    importer: string,
  ): Promise<{ text?: string; problem?: string }> => {
    const spelling = readSpelling(request)
    if (!spelling || !resolver.handles(request.kind, spelling.resource)) return {}
    const { resource } = spelling
    const origin = respeller.originOf(resource, importer)
    if (isRelativeRequest(resource) && (!origin || request.forbidsRelative)) return {}
    const old = await resolver.locate(request.kind, importer, spelling)
    if (!old) {
      const explanation = explainFailure(table, resource)
      return origin || explanation
        ? { problem: `'${request.text}' does not resolve. ${explanation ?? ''}`.trim() }
        : {}
    }
    if (!origin || old.isImplicitlyRelative) return {}
    if (importer in loadedByNode && to !== 'relative')
      return {
        problem: `'${request.text}' stays, since the project's config loads this file without webpack.`,
      }

    const candidates = respeller.candidates(request, origin, importer, old.file)
    for (const candidate of candidates) {
      const ending = resource.endsWith('/') && !candidate.includes(':') ? '/' : ''
      if (candidate + ending === resource) return {}
      const text = await spellIfSame(request, spelling, candidate + ending, importer, old.file)
      if (text !== undefined) return { text }
    }
    const needsPlugin = origin.form !== 'root' && origin.form !== 'relative' && !isTowardAliases(to)
    return candidates.length > 0 || needsPlugin
      ? {
          problem: `'${request.text}' has no other spelling that certainly leads to the same file.`,
        }
      : {}
  }

  return async file => {
    const read = readSource(file)
    if ('fault' in read) return { changes: [], rewritten: 0, notes: [read.fault] }
    const { source, requests, unread } = read
    const edited = new MagicString(source.text)
    const notes = isTowardAliases(to)
      ? []
      : unread.flatMap(span => findMentions(table, source, span))
    let rewritten = 0
    for (const request of requests) {
      const { text, problem } = await rewriteRequest(request, file)
      if (problem) notes.push(noteAt(source, request.start, problem))
      if (text === undefined) continue
      edited.update(request.start, request.end, text)
      rewritten++
    }
    return {
      changes: source.changeTo(edited.toString()),
      rewritten,
      notes: notes.sort((a, b) => a.line - b.line),
    }
  }
}
