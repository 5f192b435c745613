import path from 'node:path'
import { readAnyText } from '../../base/any-text'
import { memoize, once } from '../../base/memoize'
import { isFile } from '../../base/paths'
import { isChangelog, isDocument, saysItIsGenerated } from '../../syntax/file-kinds'
import { isDeclarationFile, isSource } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import { compareNotes } from '../graph/notes'
import {
  noteBrokenManifests,
  noteOpaqueParts,
  noteParseError,
  noteUnlistedTests,
  noteUnknownModes,
  type Unread,
} from '../graph/unread'
import { findInRepository } from '../repository/mentions'
import type { Repository } from '../repository/search'
import { isConfig, isToolRecord } from './config-files'
import { findMentions } from './find'
import type { Mention } from './mention'
import { PathMatcher } from './path-matcher'
import { withoutMarkupAroundPaths } from './prose'

/** The mentions in a project's files. Each file is searched once, on first use. */
export class Mentions {
  readonly in = memoize((file: string) => this.search(file))
  /** The files that some doubt may load. */
  readonly namedInCode = once(() => {
    const doubts = this.doubts().filter(({ usage }) => usage === 'code')
    // Thousands of mentions may share one list, such as that of every index.vue.
    return new Set([...new Set(doubts.flatMap(({ files, farther }) => [files, farther]))].flat())
  })
  /** The files and configs that could not be read or parsed, and so may import anything. */
  readonly unread = once(() => this.findUnread())
  /** The mentions in the rest of the repository, including its documents. */
  private readonly inRepository = once(() => findInRepository(this.graph, this.repository))
  private readonly failures = new Map<string, string>()
  private matcher: PathMatcher | undefined
  private allDoubts: Mention[] | undefined

  constructor(
    private readonly graph: Graph,
    private readonly configFile: string,
    private readonly answers: { name: string; failure?: string }[],
    private readonly repository: Repository,
  ) {}

  /** Every mention of the project that is not in a comment. */
  doubts(): Mention[] {
    return (this.allDoubts ??= [
      ...this.allFiles().flatMap(file => this.in(file).filter(({ usage }) => usage !== 'comment')),
      ...this.fromOutside(),
    ])
  }

  /** The doubts in files outside the package. */
  fromOutside(): Mention[] {
    return this.inRepository().filter(({ file }) => !isDocument(file))
  }

  /**
   * The mentions in documents. They are not doubts, since no tool follows them. Changelogs are left
   * out: they rightly name old paths.
   */
  inDocuments(): Mention[] {
    return this.graph.files.all
      .filter(file => isDocument(file) && !isChangelog(file) && !this.graph.targets().has(file))
      .flatMap(file => this.searchText(file, withoutMarkupAroundPaths(this.graph.textOf(file))))
      .concat(this.inRepository().filter(({ file }) => isDocument(file)))
  }

  /** The files that a file's code names one by one, as `setupFiles` or a script tag does. */
  filesNamedIn(file: string): string[] {
    return this.in(file).flatMap(mention =>
      mention.usage === 'code' && !mention.folder && isDefinite(mention) ? mention.files : [],
    )
  }

  private findUnread(): Unread[] {
    const { graph } = this
    const { failure } = this.repository.found()
    // Only a search shows whether a file that is not a source can be read.
    for (const file of this.allFiles()) if (!graph.sources.has(file)) this.in(file)
    const blind = (file: string, message: string): Unread => ({
      file,
      line: 1,
      message,
      mayReachAnyFile: true,
    })
    return [
      ...[...graph.sources.values()].flatMap(source =>
        noteParseError(graph, source).map(note => ({
          ...note,
          mayReachAnyFile: source.text === '',
        })),
      ),
      ...[...this.failures].map(([file, failure]) => blind(file, `The whole file: ${failure}.`)),
      ...noteUnknownModes(graph, this.configFile),
      ...noteBrokenManifests(graph),
      ...noteOpaqueParts(graph, this.configFile),
      ...noteUnlistedTests(graph, this.answers).map(note => ({ ...note, mayReachAnyFile: false })),
      ...(failure
        ? [
            blind(
              this.repository.top() as string,
              `The rest of the repository: it cannot be searched (${failure}).`,
            ),
          ]
        : []),
      ...graph.files.unreadable.map(folder =>
        blind(folder, 'The whole folder: it may not be read.'),
      ),
    ].sort(compareNotes)
  }

  private allFiles(): string[] {
    const { files, sources } = this.graph
    return [...new Set([...files.all, ...files.links.filter(isFile), ...sources.keys()])]
  }

  private search(file: string): Mention[] {
    const { graph } = this
    const isOfLinkedPackage = path.basename(file) === 'package.json' && !graph.files.isOwn(file)
    if (isToolRecord(file) || graph.files.isDependency(file) || isOfLinkedPackage) return []
    // A document that a loader turns into a page is code.
    if (isDocument(file) && !graph.targets().has(file)) return []
    const source = graph.sources.get(file)
    // The imports of a sibling's source are left to its own package, and are no doubts here.
    if (!source && isSource(file) && graph.files.isOfOtherPackage(file)) return []
    const { text, failure } = source
      ? { text: source.text, failure: undefined }
      : readAnyText(graph.table.disk.contentOf(file))
    if (failure) this.failures.set(file, failure)
    // A generated file is skipped, since its tool rewrites it. A config that says it was generated
    // is still edited by hand afterwards.
    const isConfigOfTool = isConfig(graph, file) && !isDeclarationFile(file)
    return saysItIsGenerated(text) && !isConfigOfTool ? [] : this.searchText(file, text)
  }

  private searchText(file: string, text: string): Mention[] {
    if (text === '') return []
    return findMentions(this.graph, (this.matcher ??= new PathMatcher(this.graph)), file, text)
  }
}

/** Whether the mention is precise enough to take its files for a tool's entries. */
export function isDefinite({ anchor, depth, pattern }: Mention): boolean {
  return anchor === 'file' || anchor === 'fixed' || (depth > 1 && !pattern)
}
