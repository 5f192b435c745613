import path from 'node:path'
import { once } from '../../base/memoize'
import { toPosix } from '../../base/paths'
import { importedBy } from '../../project/graph/ask-bundlers'
import type { Graph } from '../../project/graph/graph'
import {
  keyOfQuery,
  type PluginAnswer,
  type Query,
  type QueryResult,
} from '../../project/plugin-queries'
import { asComponentName } from '../../syntax/find/tags'
import { kindOfUse, nameOfUse } from '../../syntax/uses/use'
import { testNamesMoved, type Change, type Difference } from './change'
import { describeChange, nameFiles } from './classifications'

/** A query that a bundler has answered, and the same query as it reads after the change. */
export interface AnsweredQuery {
  before: Query & QueryResult
  after: Query
}

/**
 * Compares a bundler's answers before and after the change. Returns the differences that the change
 * itself does not explain.
 */
export function compareAnswers(
  graph: Graph,
  change: Change,
  { name, asked, read }: { name: string; asked: AnsweredQuery[]; read: string[] },
  answer: PluginAnswer,
): Difference[] {
  const replies = new Map(answer.replies.map(reply => [keyOfQuery(reply), reply]))
  // An import that the change has fixed adds a file to its importer's content, which is expected.
  const updated = new Set(
    asked
      .filter(({ before }) => !before.isFound)
      .flatMap(
        ({ after }) =>
          replies.get(keyOfQuery(after))?.files.map(file => `${after.file}\0${file}`) ?? [],
      ),
  )
  const replyTo = (query: Query): QueryResult | undefined => {
    const reply = replies.get(keyOfQuery(query))
    if (!reply || query.kind !== 'content') return reply
    return { ...reply, files: reply.files.filter(file => !updated.has(`${query.file}\0${file}`)) }
  }

  const comparer = new Comparer(graph, change, name, answer.failures[0]?.cause)
  return [
    ...comparer.ofReads(read, answer.read),
    ...asked.flatMap(({ before, after }) => comparer.ofReplies(before, replyTo(after)) ?? []),
  ]
}

const EXPORTS_TYPES = /\bexport\s+(declare\s+)?(type|interface|enum|class)\b/
const WORD_LENGTH = 60

class Comparer {
  private readonly namesMoved: (text: string) => boolean
  private readonly origins: Map<string, string>
  private readonly registered = once(() => findRegistered(this.graph))

  constructor(
    private readonly graph: Graph,
    private readonly change: Change,
    private readonly name: string,
    private readonly failure = 'it gives no answer',
  ) {
    this.namesMoved = testNamesMoved(change)
    this.origins = new Map(change.moved.map(file => [change.pathAfter(file), file]))
  }

  ofReplies(before: Query & QueryResult, after: QueryResult | undefined): Difference | undefined {
    const { graph, change } = this
    if (!before.isFound || (before.kind === 'content' && change.isUnused?.(before.file)))
      return undefined
    if (!after) return this.describe(before, this.list(before.files), `an error: ${this.failure}`)
    if (!after.isFound)
      return this.describe(before, this.list(before.files, 'a package'), 'nothing')

    const now = new Set(before.files.map(file => graph.files.canonical(file)))
    const next = new Set(after.files.map(file => this.originOf(file)))
    const counts = (file: string): boolean => !this.isGivenOtherwise(before, file)
    const lost = [...now].filter(file => !next.has(file) && counts(file))
    const gained = [...next].filter(file => !now.has(file) && counts(file))
    if (lost.length + gained.length === 0)
      return (
        this.ofSwaps(before, after) ?? this.ofWords(before, after) ?? this.ofChangers(before, after)
      )

    const none = before.kind === 'use' ? 'nothing' : 'no such file'
    return {
      ...this.describe(
        before,
        this.list(lost, none),
        this.list(gained.map(change.pathAfter), none),
      ),
      files: [...lost, ...gained],
      taggedFile: before.kind === 'use' && kindOfUse(before.text) === 'tag' ? lost[0] : undefined,
    }
  }

  /** A plugin may read a file, such as an icon, with no import that shows it. */
  ofReads(before: string[], after: string[]): Difference[] {
    const { graph, change, name } = this
    const [now, next] = [new Set(before), new Set(after)]
    return change.moved.flatMap(file => {
      const [wasRead, isRead] = [now.has(file), next.has(change.pathAfter(file))]
      // What a plugin takes from a source shows in the other answers, except for its types.
      const counts = !graph.sources.has(file) || (wasRead && EXPORTS_TYPES.test(graph.textOf(file)))
      if (wasRead === isRead || !counts) return []
      const classification = `read by a plugin of ${name}`
      const classifications = wasRead
        ? { file, now: classification }
        : { file, next: classification }
      return describeChange({ graph, pathAfter: change.pathAfter }, classifications, 0)
    })
  }

  /**
   * A virtual module of routes may give the same files and the same URLs, but pair them
   * differently.
   */
  private ofSwaps(before: Query & QueryResult, after: QueryResult): Difference | undefined {
    const paths = new Set(before.words ? before.files : [])
    const fsPath = after.files.find(file => paths.has(file) && this.origins.has(file))
    if (!fsPath) return undefined
    const [now, next] = [fsPath, this.originOf(fsPath)].map(file => this.graph.nameOf(file))
    return {
      ...this.describe(before, now ?? '', `the code of ${next} in its place`),
      files: [fsPath],
    }
  }

  /** A virtual module of routes may give the same files, but other URLs. */
  private ofWords(before: Query & QueryResult, after: QueryResult): Difference | undefined {
    const now = (before.words ?? []).map(word => this.withPathAfter(word))
    const next = after.words ?? []
    // Only words with a moved name count. Others, such as the build time, may differ on every run.
    const lost = multisetDifference(now, next).find(this.namesMoved)
    const gained = multisetDifference(next, now).find(this.namesMoved)
    if (lost === undefined && gained === undefined) return undefined
    const [first, second] = whereTheyDiffer(lost, gained)
    return this.describe(before, first, second)
  }

  private ofChangers(before: Query & QueryResult, after: QueryResult): Difference | undefined {
    const [now, next] = [before, after].map(({ changedBy = [] }) =>
      changedBy.length > 0
        ? `what the plugin ${changedBy.join(' and ')} makes of it`
        : 'the file as it is',
    )
    return now === next ? undefined : this.describe(before, now ?? '', next ?? '')
  }

  /** A word that is a file's whole path is expected to follow the file. */
  private withPathAfter(word: string): string {
    const { graph, change } = this
    if (graph.files.has(path.normalize(word)))
      return toPosix(change.pathAfter(path.normalize(word)))
    const file = path.join(graph.projectDir, word)
    return word.startsWith('/') && graph.files.has(file)
      ? `/${graph.pathOf(change.pathAfter(file))}`
      : word
  }

  /**
   * Whether the target needs no plugin, because the file imports it or it is registered globally.
   */
  private isGivenOtherwise({ file, kind, text }: Query, target: string): boolean {
    const { graph } = this
    if (kind === 'import') return false
    if (target === file || importedBy(graph, file).includes(target)) return true
    return kind === 'use' && this.registered().has(`${asComponentName(nameOfUse(text))}\0${target}`)
  }

  private originOf(fsPath: string): string {
    const { files } = this.graph
    return (
      this.origins.get(files.workspace?.behindLinks(fsPath) ?? fsPath) ?? files.canonical(fsPath)
    )
  }

  private list(files: string[], otherwise = 'nothing'): string {
    return files.length > 0 ? nameFiles(this.graph, files) : otherwise
  }

  private describe({ file, kind, text }: Query, now: string, next: string): Difference {
    const { graph, name } = this
    const subjects = { import: `'${text}' in `, use: `${text} in `, content: '' }
    const subject = `for ${subjects[kind]}${graph.nameOf(file)}`
    return {
      cause: `${subject}, ${name} gives ${now}, and would give ${next}`,
      outcome: `${name} gave ${now} ${subject}, and now gives ${next}.`,
    }
  }
}

/** Pairs each name in a call of `component` with each file that the caller imports. */
function findRegistered(graph: Graph): Set<string> {
  const pairs = [...graph.sources.values()].flatMap(({ path: file, text }) =>
    [...text.matchAll(/\.component\(\s*['"]([\w-]+)['"]/g)].flatMap(([, name = '']) =>
      importedBy(graph, file).map(target => `${asComponentName(name)}\0${target}`),
    ),
  )
  return new Set(pairs)
}

/** Multiset difference. */
function multisetDifference(words: string[], others: string[]): string[] {
  const counts = new Map<string, number>()
  for (const word of others) counts.set(word, (counts.get(word) ?? 0) + 1)
  return words.filter(word => {
    const count = counts.get(word) ?? 0
    counts.set(word, count - 1)
    return count <= 0
  })
}

/** Quotes the part where two strings differ, since one string may hold a whole sprite. */
function whereTheyDiffer(lost?: string, gained?: string): [string, string] {
  let same = 0
  while (lost && gained && same < lost.length && lost[same] === gained[same]) same++
  const start = Math.max(0, same - WORD_LENGTH / 2)
  const quoted = (word?: string): string =>
    word === undefined ? 'no such text' : JSON.stringify(word.slice(start, start + WORD_LENGTH))
  return [quoted(lost), quoted(gained)]
}
