import { splitRequest } from '../../aliases/request'
import type { RequestParts } from '../../aliases/request'
import { isRelativeRequest } from '../../base/paths'
import type { FoundRequest, RequestKind } from '../find/types'

export interface Spelling extends RequestParts {
  /** Written with `~`, which is no part of `resource`. */
  hasTilde: boolean
}

const IN_SCRIPT: RequestKind[] = ['module', 'block', 'folder', 'url']
/** A web address, a path on the server, or a reference to an element. */
const NO_FILE = /^(\/|#|(https?|data|blob|sass):)/i

export function isInScript(kind: RequestKind): boolean {
  return IN_SCRIPT.includes(kind)
}

/** Undefined for text that the build does not treat as a request. */
export function readSpelling({ kind, text }: FoundRequest): Spelling | undefined {
  if (isInScript(kind)) return { ...splitRequest(text), hasTilde: false }
  if (kind === 'attribute' ? !/^[.~@]/.test(text) : NO_FILE.test(text)) return undefined
  const hasTilde = text.startsWith('~')
  return { ...splitRequest(hasTilde ? text.slice(1) : text), hasTilde }
}

/** Characters that mean something in some kind of request, or end one. */
const SPECIAL = /[\s'"`\\(){},&<>%!?]|(?<!^)#/g
/** Between the quotes of a script's string, these are plain. */
const PLAIN_IN_SCRIPT = ' (),&%'

/**
 * The request in a form that the loaders of Vue CLI 4.5 and 5 both take. Undefined where there is
 * none. `withTilde` settles the `~`, where the caller knows what works.
 */
export function writeSpelling(
  { kind, text }: FoundRequest,
  { loaders, suffix, hasTilde }: Spelling,
  resource: string,
  withTilde?: boolean,
): string | undefined {
  // Elsewhere, only a character that the old request had is known to be safe.
  const safe = kind === 'module' || kind === 'folder' ? text + PLAIN_IN_SCRIPT : text
  if ([...resource.matchAll(SPECIAL)].some(([character]) => !safe.includes(character)))
    return undefined
  if (isInScript(kind) || isRelativeRequest(resource)) return loaders + resource + suffix
  if (/^[#~$]/.test(resource)) return undefined
  // Sass finds `_x.scss` behind `~@/styles/x`, but behind a folder alias only without the `~`.
  const needsTilde =
    kind === 'attribute'
      ? hasTilde || !resource.startsWith('@')
      : kind !== 'sass' || resource.startsWith('@/')
  return ((withTilde ?? needsTilde) ? '~' : '') + loaders + resource + suffix
}
