import type { LintSetup } from '../project/tool'

// Code that the linters share.

/** The path that a revised file will have. */
export function pathAfter({ diskBefore, disk }: LintSetup, file: string): string {
  return disk === diskBefore ? file : disk.pathAfter(diskBefore.contentOf(file))
}

/**
 * The rules that have more problems after than before. Lines and messages change with the text, so
 * they are not compared.
 */
export function gainedRules(before: { rule: string }[], after: { rule: string }[]): string[] {
  const count = (problems: { rule: string }[], rule: string): number =>
    problems.filter(problem => problem.rule === rule).length
  return [...new Set(after.map(({ rule }) => rule))].filter(
    rule => count(after, rule) > count(before, rule),
  )
}
