import { isBelow } from '../../base/paths'
import { isScript } from '../../syntax/find/in-file'
import type { Answer, Query } from '../asking'
import type { Build } from '../build'

/** A file that the bundler or a plugin brings in, where no request of ours leads to it. */
export interface Brought extends Query {
  target: string
}

/** What the bundlers have said of the project. */
export interface Said {
  /** By the file for which they are brought in. */
  brought: Map<string, Brought[]>
  /** Of each mode that was asked. */
  answers: Map<Build, Answer>
  /** The project's files that a plugin reads by itself. */
  read: Set<string>
  /** A sentence for each thing that could not be asked. */
  failures: { message: string; isBlind: boolean }[]
}

export const nothingSaid = (): Said => ({
  brought: new Map(),
  answers: new Map(),
  read: new Set(),
  failures: [],
})

export function allBrought({ brought }: Said): Brought[] {
  return [...brought.values()].flat()
}

/** Whether a plugin takes files from this folder by a name or for a module of its own, or scans its scripts. */
export function bringsFrom(said: Said, folder: string): boolean {
  const brought = allBrought(said).flatMap(({ kind, target }) => (kind === 'content' ? [] : target))
  return [...brought, ...[...said.read].filter(isScript)].some(file => isBelow(folder, file))
}
