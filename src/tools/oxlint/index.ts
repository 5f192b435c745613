import type { Revision } from '../../project/revision'
import type { LintSetup, LintVerdict, Tool } from '../../project/tool'
import { isCode } from '../../syntax/find/in-file'
import { gainedRules, pathAfter } from '../linting'
import { findCommands } from './commands'
import { runOxlint, type OxlintProblem, type Results } from './run'

export const oxlint: Tool = {
  config: /^(\.oxlintrc|oxlint\.config)\./,
  filterLists: /^\.?oxlint/i,
  openLinter: setup =>
    findCommands(setup.projectEnv, setup.disk).length > 0
      ? { lint: revisions => lint(setup, revisions) }
      : undefined,
}

/**
 * Lints each file before and after its edits. A revision may keep the problems that its file had,
 * but must add none.
 */
async function lint(setup: LintSetup, revisions: Revision[]): Promise<LintVerdict[]> {
  const { projectEnv, diskBefore, disk, planned, fixesAll } = setup
  const code = revisions.filter(({ file }) => isCode(file))
  const newPathOf = ({ file }: Revision): string => pathAfter(setup, file)
  // Both mirrors copy the same folders, so that rules which follow imports see equally far in each.
  const nearby = [
    ...revisions.flatMap(one => [one.file, newPathOf(one)]),
    ...planned.keys(),
    ...[diskBefore, disk]
      .flatMap(({ plan }) => plan.moves ?? [])
      .flatMap(({ from, to }) => [from, to]),
  ]
  const texts = new Map([...planned, ...revisions.map(one => [newPathOf(one), one.after] as const)])
  const lintAfter = (some: Revision[], fixes = false): Promise<Results> =>
    runOxlint(projectEnv, { disk, texts, nearby, fixes, files: some.map(newPathOf) })

  const after = await lintAfter(code)
  const suspects = code.filter(one => after.get(newPathOf(one))?.problems.length)
  const before = await runOxlint(projectEnv, {
    disk: diskBefore,
    texts: new Map(suspects.map(one => [one.file, one.before])),
    nearby,
    files: suspects.map(({ file }) => file),
  })
  const oldProblemsOf = ({ file }: Revision): OxlintProblem[] => before.get(file)?.problems ?? []
  const rulesOf = (one: Revision): string[] =>
    gainedRules(oldProblemsOf(one), after.get(newPathOf(one))?.problems ?? [])
  // oxlint's report does not say which problems have a fix, so the fixes are always tried.
  const refused = suspects.filter(one => rulesOf(one).length > 0)
  const fixed = await lintAfter(refused, true)

  return revisions.map(revision => {
    const rules = rulesOf(revision)
    if (rules.length === 0) return { revision }
    const old = oldProblemsOf(revision)
    const fix = fixed.get(newPathOf(revision))
    // oxlint fixes all that it can, but we must not fix problems that the file already had.
    const isExact =
      fix?.problems.length === old.length && gainedRules(old, fix.problems).length === 0
    return isExact && fixesAll
      ? { revision: { ...revision, after: fix.text } }
      : { linter: 'oxlint', rules, hasFix: isExact }
  })
}
