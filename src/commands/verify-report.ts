import { warn } from '../base/log'
import { addTo } from '../base/records'
import type { StepComparison } from '../operations/compare-steps'
import type { SkippedStep } from '../project/host'
import type { OfPackage } from '../project/workspace/steps'

const LAST_LINES_SHOWN = 15
const PACKAGES_SHOWN = 2

/** Prints what was checked, and what was not. */
export function reportComparisons(
  comparisons: StepComparison[],
  skipped: OfPackage<SkippedStep>[],
): void {
  const proved = comparisons.filter(({ after }) => after.passed).map(({ name }) => name)
  if (proved.length > 0) console.log(`Verified by ${proved.join(', ')}.`)
  for (const { name, before } of comparisons.filter(({ after }) => !after.passed)) {
    const lines = before.output.split(/\r?\n/).filter(line => line.trim() !== '')
    const ending = lines.slice(-LAST_LINES_SHOWN).map(line => `\n  ${line}`)
    warn(
      `${name} failed before the change too, so it proves nothing.` +
        (ending.length > 0 ? ` Its last lines:${ending.join('')}` : ''),
    )
  }

  const notRun = [
    ...(comparisons.some(({ after }) => after.bundled) ? ["the build's output step"] : []),
    ...describeSkipped(skipped),
    ...comparisons.flatMap(({ name, after: { blockedPrograms = [] } }) =>
      blockedPrograms.map(line => `"${line}", which ${name} starts`),
    ),
  ]
  if (notRun.length > 0) console.log(`Not run: ${notRun.join('; ')}.`)
}

/** Most packages of a workspace lack the same steps, so each is named once. */
function describeSkipped(skipped: OfPackage<SkippedStep>[]): string[] {
  const packagesOf = new Map<string, (string | undefined)[]>()
  for (const { name, packageName } of skipped) addTo(packagesOf, name, packageName)
  return [...packagesOf].map(([name, packages]) => {
    if (!packages[0]) return name
    return `${name} in ${packages.length > PACKAGES_SHOWN ? `${packages.length} packages` : packages.join(' and ')}`
  })
}
