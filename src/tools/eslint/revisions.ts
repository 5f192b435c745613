import type { Disk } from '../../base/disk'
import type { Site } from '../../base/shell'
import type { PlannedTexts } from '../../base/text-file'
import type { Graph } from '../../project/graph/graph'
import { placeOn } from '../../project/prove'
import type { Revision } from '../../project/revision'
import { isScript } from '../../syntax/find/in-file'
import { gainedRules, Linter } from './linter'

export interface LintSetup {
  site: Site
  graph: Graph
  /** The disk that the revisions are for. */
  disk: Disk
  planned: PlannedTexts
  /** Whether to apply the fix of a rule that a revision would break. */
  fixes: boolean
  /** The rules whose fix is applied in any case. */
  alwaysFixed?: string[]
}

/** The revision to write, or the rules that stand against it. */
export type LintVerdict = { revision: Revision } | { rules: string[] }

/** ESLint as a reader. It judges a whole file, and so is asked after the others. */
export class RevisionLinter {
  private readonly before: Linter
  private readonly after: Linter

  constructor(private readonly setup: LintSetup) {
    const { site, graph, disk, planned } = setup
    this.before = new Linter(site, { plan: graph.table.disk.plan, texts: new Map() })
    this.after = new Linter(site, { plan: disk.plan, texts: planned })
  }

  async judge(revision: Revision): Promise<LintVerdict> {
    if (!isScript(revision.file) && !revision.file.endsWith('.vue')) return { revision }
    const { graph, disk, fixes, alwaysFixed = [] } = this.setup
    const job = {
      file: placeOn(graph, disk)(revision.file),
      text: revision.after,
    }
    const { problems } = await this.after.lint(job)
    if (problems.length === 0) return { revision }
    const old = (await this.before.lint({ file: revision.file, text: revision.before })).problems
    const rules = gainedRules(old, problems)
    if (rules.length === 0) return { revision }
    const fixable = fixes ? rules : rules.filter(rule => alwaysFixed.includes(rule))
    if (fixable.length === 0) return { rules }
    const fixed = await this.after.lint({
      ...job,
      fix: { rules: fixable, but: old.map(({ message }) => message) },
    })
    const left = gainedRules(old, fixed.problems)
    return left.length > 0 ? { rules: left } : { revision: { ...revision, after: fixed.text } }
  }

  stop(): void {
    this.before.stop()
    this.after.stop()
  }
}
