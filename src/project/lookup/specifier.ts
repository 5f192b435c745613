import path from 'node:path'
import { splitRequest, type RequestParts } from '../../aliases/request'
import { unescapeCss, unescapeHtml, unescapeScript, unescapeUrl } from '../../base/escapes'
import type { FoundRequest, RequestKind } from '../../syntax/find/request'
import type { Address } from './address'

export interface Specifier extends RequestParts {
  /** Whether the specifier starts with `~`, which is not part of `resource`. */
  hasTilde: boolean
}

const IN_SCRIPT: RequestKind[] = ['module', 'block', 'folder', 'url']
/** A web address, or a reference to an element. */
const NO_FILE = /^(\/\/|#|(https?|data|blob|sass|pkg):)/i

export function isInScript(kind: RequestKind): boolean {
  return IN_SCRIPT.includes(kind)
}

/**
 * The ways to parse a request, unescaped. The first that resolves is the right one. Empty for text
 * that the build does not treat as a request.
 */
export function parseSpecifiers(request: FoundRequest): Specifier[] {
  const { kind, text } = request
  const isRequest =
    isInScript(kind) ||
    !NO_FILE.test(text) ||
    // A subpath import such as `#styles/a.css`, which package.json may map.
    /^#[\w-]*\//.test(text)
  if (!isRequest) return []
  const hasTilde = !isInScript(kind) && text.startsWith('~')
  // In an attribute, Vue strips `~/` as well as `~`.
  const mark = kind === 'attribute' ? /^~\/?/ : /^~/
  const unmarked = withoutEscapes(kind, text).replace(hasTilde ? mark : /^/, '')
  const plain = { hasTilde, ...splitRequest(unmarked) }
  const specifiers = [plain]
  if (isUrl(request) && plain.resource.includes('%'))
    specifiers.push({ ...plain, resource: unescapeUrl(plain.resource) })
  // In `./c#1.js`, the `#` may be part of the file name rather than start a fragment.
  const [, name, query = ''] = /^(#[^?]*)(.*)/.exec(plain.suffix) ?? []
  if (name && isInScript(kind))
    specifiers.unshift({ ...plain, resource: plain.resource + name, suffix: query })
  return specifiers
}

/**
 * True for `/src/a.png` in a style or a template, and `img/a.png` in a template. Only a bundler
 * that serves the project follows these.
 */
export function startsAtServer({ kind, text }: FoundRequest): boolean {
  return kind === 'attribute' ? !/^[.~@]/.test(text) : !isInScript(kind) && text.startsWith('/')
}

export function isUrl(request: FoundRequest): boolean {
  return ['style-url', 'css', 'attribute'].includes(request.kind) || isUrlOfPage(request)
}

/** Whether the request is an attribute of an HTML entry. */
export function isUrlOfPage({ kind, language }: FoundRequest): boolean {
  return kind === 'url' && language === 'html'
}

export function withoutEscapes(kind: RequestKind, text: string): string {
  if (kind === 'attribute' || kind === 'block')
    return text.includes('&') ? unescapeHtml(text) : text
  if (!text.includes('\\')) return text
  return isInScript(kind) ? unescapeScript(text) : unescapeCss(text)
}

/** A request with its parsed specifier. */
export interface ParsedRequest extends FoundRequest {
  specifier: Specifier
  address: Address
}

/** The name that Sass gives the module of a `@use` with no `as`. */
export function namespaceOf(resource: string): string {
  return path.posix.basename(resource).replace(/^_|\..*$/g, '')
}
