import path from 'node:path'
import type { Reader, ReaderSetup } from './types'

/** `@use` with no `as` names its module after the last part of the request. */
export function sassReaders({ graph }: ReaderSetup): Reader[] {
  return [
    {
      name: 'Sass',
      role: 'judge',
      entries: [...graph.sources.keys()],
      reads: ({ syntax }) => syntax === 'use',
      objection({ request, address }) {
        const namespace = namespaceOf(address.resource)
        if (namespace === namespaceOf(request.address.resource) && isSassName(namespace))
          return undefined
        return {
          reason: 'Sass takes the namespace of a @use from the last part of the request.',
          cure: 'Give the @use an "as".',
        }
      },
    },
  ]
}

export function namespaceOf(resource: string): string {
  return path.posix.basename(resource).replace(/^_|\..*$/g, '')
}

export function isSassName(text: string): boolean {
  return /^-*[\p{L}_][\p{L}\p{N}_-]*$/u.test(text)
}
