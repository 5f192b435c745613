import path from 'node:path'
import { readAnyText } from '../../base/any-text'
import { isFile } from '../../base/paths'
import { once, memoize } from '../../base/memoize'
import { isChangelog, isDocument, saysItIsGenerated } from '../../syntax/file-kinds'
import { isDeclarationFile, isSource } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import { compareNotes } from '../graph/notes'
import {
  noteBrokenManifests,
  noteParseError,
  noteOpaqueParts,
  noteUnasked,
  noteUnknownModes,
} from '../graph/unread'
import type { Unread } from '../graph/unread'
import { findInRepository } from '../repository/mentions'
import type { Repository } from '../repository/search'
import { isConfig, isToolRecord } from './config-files'
import { findMentions } from './find'
import type { Mention } from './mention'
import { PathMatcher } from './path-matcher'
import { withoutMarkupAroundPaths } from './prose'

/** The mentions of a project's files. Each file is searched once, when it is first asked for. */
export class Mentions {
  readonly in = memoize((file: string) => this.search(file))
  /** The files that some doubt may load. */
  readonly namedInCode = once(() => {
    const doubts = this.doubts().filter(({ usage }) => usage === 'code')
    // Thousands of texts may share one list, as of every index.vue.
    return new Set([...new Set(doubts.flatMap(({ files, farther }) => [files, farther]))].flat())
  })
  /** Those in the rest of the repository, its documents included. */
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

  /** Every mention of the project that is no comment. */
  doubts(): Mention[] {
    return (this.allDoubts ??= [
      ...this.allFiles().flatMap(file => this.in(file).filter(({ usage }) => usage !== 'comment')),
      ...this.fromOutside(),
    ])
  }

  /** The doubts that stand outside the package. */
  fromOutside(): Mention[] {
    return this.inRepository().filter(({ file }) => !isDocument(file))
  }

  /** These are no doubts, since no tool follows them. A changelog rightly names old places. */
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

  /** What cannot be read or parsed. It may ask for any file. */
  unread(): Unread[] {
    const { graph } = this
    const { failure } = this.repository.found()
    // Only a search shows whether a file that is no source can be read.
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
      ...noteUnasked(graph, this.answers).map(note => ({ ...note, mayReachAnyFile: false })),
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
    // Its tool writes it anew. A config may say the same of itself, and is kept by hand from then on.
    const isConfigOfTool = isConfig(graph, file) && !isDeclarationFile(file)
    return saysItIsGenerated(text) && !isConfigOfTool ? [] : this.searchText(file, text)
  }

  private searchText(file: string, text: string): Mention[] {
    if (text === '') return []
    return findMentions(this.graph, (this.matcher ??= new PathMatcher(this.graph)), file, text)
  }
}

/** Whether it says enough of a path for a tool to be started on it. */
export function isDefinite({ anchor, depth, pattern }: Mention): boolean {
  return anchor === 'file' || anchor === 'fixed' || (depth > 1 && !pattern)
}
