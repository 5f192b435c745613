import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { countOf } from '../base/wording'
import { findDeadCode } from '../operations/unused/report'
import type { Host, Step } from '../project/host'
import type { CommandCall } from './command'
import type { UNUSED_FLAGS } from './flags'
import { printJson, withOutputDiverted } from './json'
import { withClock } from './progress'
import { withStoppableSteps } from './stoppable'
import { formatUnused } from './unused-report'

const FOR_DELETING = ['dry-run', 'yes', 'lint-fix', 'no-lint'] as const

export async function runUnused(call: CommandCall<typeof UNUSED_FLAGS>): Promise<void> {
  const { host, flags, words } = call
  const [stray] = [
    ...words.map(word => `'${word}'`),
    ...FOR_DELETING.flatMap(name => (flags[name] ? `--${name}` : [])),
  ]
  if (stray && !flags.delete)
    throw new AutoAliasError(`Unexpected argument ${stray}. It goes with --delete.`)

  const readByBuild = flags.verify && ((builds: Step[]) => readByBuilds(host, builds))
  const dead = await findDeadCode(await call.openProject(), { readByBuild, public: flags.public })
  const { report } = dead
  if (flags.delete) {
    const { deleteUnused } = await import('./delete-unused')
    if (flags.json)
      printJson({ ...report, ...(await withOutputDiverted(() => deleteUnused(call, dead))) })
    else await deleteUnused(call, dead)
    return
  }

  if (flags.json) printJson(report)
  else console.log(formatUnused(report, host.projectDir, Boolean(flags.verbose)))
  const count = report.unused.length + (flags.idle ? report.idle.length : 0)
  if (flags.check && count > 0)
    throw new AutoAliasError(
      `Found ${countOf(count, flags.idle ? 'unused or idle file' : 'unused file')}.`,
    )
}

function readByBuilds(host: Host, builds: Step[]): Promise<string[]> {
  if (builds.length === 0) warn('No app builds this package, so --verify has no build to run.')
  return withStoppableSteps(host.shell, async run => {
    const read: string[][] = []
    for (const build of builds) {
      console.error(`Building in ${build.name}`)
      const {
        passed,
        output,
        bundled = [],
        blockedPrograms = [],
      } = await withClock(() => run(build.run))
      for (const line of blockedPrograms)
        warn(`"${line}" was not run, because it may write to the project.`)
      if (!passed) {
        throw new AutoAliasError(
          `The build in ${build.name} fails, so the files that it reads are unknown. Fix it, or leave out --verify.`,
          [output],
        )
      }
      read.push([...bundled])
    }
    return read.flat()
  })
}
