import type { Graph } from '../graph/graph'
import { findMentions } from './find'
import type { Mention } from './types'

/** The mentions of a project's files. Each file is searched once, when it is first asked for. */
export class Mentions {
  private readonly byFile = new Map<string, Mention[]>()

  constructor(private readonly graph: Graph) {}

  in(file: string): Mention[] {
    const mentions = this.byFile.get(file) ?? findMentions(this.graph, file)
    this.byFile.set(file, mentions)
    return mentions
  }

  /** The files that a file's code names one by one, as `setupFiles` or a script tag does. */
  filesNamedIn(file: string): string[] {
    return this.in(file).flatMap(({ standsIn, folder, files }) =>
      standsIn === 'code' && !folder ? files : [],
    )
  }
}
