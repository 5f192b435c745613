import path from 'node:path'
import { addTo } from '../../../../base/records'
import type { Query, QueryResult } from '../../../../project/plugin-queries'
import { kindOfUse, nameOfUse, type UseKind } from '../../../../syntax/uses/use'
import type { ImportTracer } from './import-tracer'

// A probe is a module that is not on disk, and holds nothing but tags and free names. One probe
// stands for all the files of a folder with the same extension, since a plugin's `include` goes by
// those two.

const NOTHING: QueryResult = { files: [], isFound: true }
/**
 * Most uses import nothing, so they are probed together first, and then split into this many parts.
 */
const PARTS = 8

type Replies = Map<string, QueryResult>

/**
 * The result of each `use` query. A folder's queries are missing if a plugin fails on its probe.
 */
export async function probeUses(
  tracer: ImportTracer,
  queries: Query[],
): Promise<Map<Query, QueryResult>> {
  const groups = new Map<string, Query[]>()
  for (const query of queries)
    addTo(groups, path.join(path.dirname(query.file), endingOf(query.file)), query)

  const prober = new Prober(tracer)
  const replies = new Map<Query, QueryResult>()
  for (const group of groups.values()) {
    const uses = [...new Set(group.map(({ text }) => text))]
    const found = await prober.askBeside((group[0] as Query).file, uses).catch(() => undefined)
    if (found) for (const query of group) replies.set(query, found.get(query.text) ?? NOTHING)
  }
  return replies
}

class Prober {
  private count = 0
  /** What each use has imported in other folders, by extension. */
  private readonly known = new Map<string, Replies>()

  constructor(private readonly tracer: ImportTracer) {}

  async askBeside(file: string, uses: string[]): Promise<Replies> {
    const all = await this.ask(file, uses)
    if (all.files.length === 0) return new Map()

    const known = this.known.get(endingOf(file)) ?? new Map<string, QueryResult>()
    this.known.set(endingOf(file), known)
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
    const reply = together ?? (await this.ask(file, uses))
    if (uses.length === 1 || reply.files.length === 0) {
      for (const use of uses) replies.set(use, reply.files.length > 0 ? reply : NOTHING)
      return replies
    }
    const size = Math.ceil(uses.length / PARTS)
    const parts = Array.from({ length: PARTS }, (_, at) => uses.slice(at * size, (at + 1) * size))
    await Promise.all(parts.map(part => this.tellApart(file, part, replies)))
    return replies
  }

  private ask(file: string, uses: string[]): Promise<QueryResult> {
    const { dir, ext } = path.parse(file)
    return this.tracer.ofFile(
      path.join(dir, `AutoAliasProbe${++this.count}${endingOf(file)}`),
      sourceOf(ext, uses),
    )
  }
}

/** Gives `.page.vue` for `home.page.vue`. */
function endingOf(file: string): string {
  return path.basename(file).replace(/^.[^.]*/, '')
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
