import { countLeading } from '../../base/sorted'
import { roleAt } from '../../syntax/find/config-values'
import { isScript, isSource, isStyle } from '../../syntax/find/in-file'
import type { ConfigValue, ValueRole } from '../../syntax/find/request'
import type { Span } from '../../syntax/lists'
import { RUNS_A_COMMAND } from '../../syntax/shell/purpose'
import type { Graph } from '../graph/graph'
import type { WordContext } from './anchored'
import { findComments } from './comments'
import { isConfig, listsFilters } from './config-files'
import { readJsonConfig } from './json-config'
import { isMadeAPath } from './plain-words'
import type { Word } from './words'

/**
 * Classifies the words of one file by where they stand: in code, in a comment, under a config key.
 */
export class WordContexts {
  private readonly isConfig: boolean
  /** Whether some word of the file may be a path with no slash and no dot. */
  readonly takesPlainWords: boolean
  /** Whether the file is a script or JSON, rather than a list of commands or paths. */
  private readonly hasKeys: boolean
  private readonly isAppCode: boolean
  private readonly isForeignCode: boolean
  private readonly isComment: (offset: number) => boolean
  private readonly isUnread: (offset: number) => boolean
  readonly isSkipped: (offset: number) => boolean
  private readonly configValues: ConfigValue[]

  constructor(
    private readonly graph: Graph,
    private readonly file: string,
    private readonly text: string,
  ) {
    const source = graph.sources.get(file)
    this.isConfig = isConfig(graph, file)
    const isScriptOutside = isScript(file) && !graph.files.isUnderRoot(file)
    this.isAppCode = source !== undefined && !this.isConfig && !isScriptOutside
    this.isForeignCode =
      !source && !this.isConfig && !isSource(file) && !/\.(json|svg|html?|pot?)$/.test(file)
    const isJson = !source && this.isConfig && /^\s*(\{|\/[/*])/.test(text)
    const json = isJson ? readJsonConfig(graph, file, text) : undefined
    this.hasKeys = isJson || isScript(file)
    this.configValues =
      this.isAppCode && !isStyle(file) ? [] : ((json ?? source)?.configValues ?? [])
    this.isComment = spanTest(source?.comments ?? findComments(file, text))
    this.isUnread = spanTest(source?.unread ?? [])
    const isRequest = spanTest(json?.skipped ?? source?.requests ?? [])
    const isUnderstood = spanTest(
      (graph.someBundler('expandsPatterns') && source?.understood) || [],
    )
    this.isSkipped = offset => isRequest(offset) || isUnderstood(offset)
    this.takesPlainWords = this.isConfig || this.isForeignCode || Boolean(source?.unread.length)
  }

  contextOf(word: Word): WordContext {
    const { start, isJoined } = word
    const { file } = this
    if (isJoined) return { file, isLoose: true, plainWords: 'folders' }
    if (this.isForeignCode || this.isUnread(start))
      return { file, isLoose: true, plainWords: 'files' }
    if (!this.isConfig) return { file, isLoose: !this.isAppCode }
    const before = this.text.slice(Math.max(0, start - 20), start)
    const isCode = isScript(file) && !/["'`]$/.test(before)
    const role = roleAt(this.configValues, start)
    const isWholeString =
      /["'`]$/.test(before) && /^["'`]/.test(this.text.slice(word.end, word.end + 1))
    const lacksEvidence =
      this.hasKeys &&
      isWholeString &&
      !word.text.includes('/') &&
      !isMadeAPath(this.text, word, role !== undefined)
    const isName = isCode || role === 'label' || lacksEvidence || RUNS_A_COMMAND.test(before)
    return { file, isLoose: true, plainWords: isName ? undefined : 'folders' }
  }

  roleOf({ start, text }: Word): Exclude<ValueRole, 'label'> | 'code' | 'comment' {
    if (this.isComment(start)) return 'comment'
    if (listsFilters(this.graph, this.file)) return 'filter'
    const role = roleAt(this.configValues, start)
    if (role && role !== 'label') return role
    return /^![^!]*$/.test(text) ? 'scan' : 'code'
  }
}

/** Gives a test of whether an offset is in one of the spans, which must not overlap. */
export function spanTest(spans: Span[]): (offset: number) => boolean {
  const sorted = [...spans].sort((a, b) => a.start - b.start)
  return offset =>
    offset < (sorted[countLeading(sorted, ({ start }) => start <= offset) - 1]?.end ?? 0)
}
