import path from 'node:path'
import type { QueryResult } from '../../../../project/plugin-queries'
import { kindOfUse, nameOfUse, type UseKind } from '../../../../syntax/uses/use'
import { probePathOf } from '../../replies'
import type { ImportTracer } from './import-tracer'

// A probe is a module that is not on disk, and holds nothing but tags and free names.

const NOTHING: QueryResult = { files: [], isFound: true }
/**
 * Most uses import nothing, so they are probed together first, and then split into this many parts.
 */
const PARTS = 8

type Replies = Map<string, QueryResult>

export class Prober {
  private count = 0
  /** What each use has imported in other folders, by the name of their probes. */
  private readonly known = new Map<string, Replies>()

  constructor(private readonly tracer: ImportTracer) {}

  /** The result of each use, in a probe beside the file. Undefined if a plugin fails on the probe. */
  async ask(file: string, uses: string[]): Promise<Replies | undefined> {
    const found = await this.askBeside(file, uses).catch(() => undefined)
    return found && new Map(uses.map(use => [use, found.get(use) ?? NOTHING]))
  }

  private async askBeside(file: string, uses: string[]): Promise<Replies> {
    const all = await this.compile(file, uses)
    if (all.files.length === 0) return new Map()

    const known = this.known.get(path.basename(file)) ?? new Map<string, QueryResult>()
    this.known.set(path.basename(file), known)
    const fresh = uses.filter(use => !known.has(use))
    await this.tellApart(file, fresh, known, fresh.length === uses.length ? all : undefined)

    const explained = new Set(uses.flatMap(use => known.get(use)?.files ?? []))
    const isAsElsewhere =
      explained.size === all.files.length && all.files.every(other => explained.has(other))
    return isAsElsewhere ? known : this.tellApart(file, uses, new Map(), all)
  }

  /** Adds what each use imports by itself. `together` is the result for all of them at once. */
  private async tellApart(
    file: string,
    uses: string[],
    replies: Replies,
    together?: QueryResult,
  ): Promise<Replies> {
    if (uses.length === 0) return replies
    const reply = together ?? (await this.compile(file, uses))
    if (uses.length === 1 || reply.files.length === 0) {
      for (const use of uses) replies.set(use, reply.files.length > 0 ? reply : NOTHING)
      return replies
    }
    const size = Math.ceil(uses.length / PARTS)
    const parts = Array.from({ length: PARTS }, (_, at) => uses.slice(at * size, (at + 1) * size))
    await Promise.all(parts.map(part => this.tellApart(file, part, replies)))
    return replies
  }

  private compile(file: string, uses: string[]): Promise<QueryResult> {
    const probe = probePathOf(file, `AutoAliasProbe${++this.count}`)
    return this.tracer.ofFile(probe, sourceOf(path.extname(file), uses))
  }
}

function sourceOf(extension: string, uses: string[]): string {
  const namesOf = (kind: UseKind): string[] =>
    uses.filter(use => kindOfUse(use) === kind).map(nameOfUse)
  const tags = namesOf('tag').map(name => `<${name} />`)
  const script = namesOf('name')
    .map(name => `${name}();\n`)
    .join('')

  if (/^\.[cm]?[jt]s$/.test(extension)) return `${script}export {}\n`
  if (/^\.[jt]sx$/.test(extension)) return `${script}export default () => [${tags.join(', ')}]\n`
  if (extension === '.md') return `${tags.join('\n\n')}\n`
  const markup = [
    ...tags,
    ...namesOf('directive').map(name => `<i v-${name} />`),
    ...namesOf('in template').map(name => `<i>{{ ${name} }}</i>`),
  ]
  return `<template><div>${markup.join('')}</div></template>\n<script>\n${script}export default {}\n</script>\n`
}
