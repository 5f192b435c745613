import chalk from 'chalk'
import { shortCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { addTo } from '../base/records'
import { countOf } from '../base/wording'
import { findUnused } from '../operations/unused/report'
import type { UnusedReport } from '../operations/unused/report'
import type { Host } from '../project/host'
import type { Call } from './command'
import type { UNUSED_FLAGS } from './flags'
import { printJson } from './json'
import { withClock } from './progress'
import { withStoppableSteps } from './stoppable'

export async function runUnused({
  host,
  flags,
  openProject,
}: Call<typeof UNUSED_FLAGS>): Promise<void> {
  const witness = flags.verify && (() => readByBuilds(host))
  const report = await findUnused(await openProject(), { witness })
  if (flags.json) printJson(report)
  else console.log(formatUnused(report, Boolean(flags.verbose)))
  if (flags.check && report.unused.length > 0) {
    throw new AutoAliasError(
      `${shortCommand(host, 'alias unused')} found ${countOf(report.unused.length, 'file')}.`,
    )
  }
}

function readByBuilds(host: Host): Promise<string[]> {
  return withStoppableSteps(host.shell, async run => {
    const read: string[][] = []
    for (const build of host.witnessBuilds()) {
      console.error(`Building in ${build.name}`)
      const { passed, output, bundled = [] } = await withClock(() => run(build.run))
      if (!passed) {
        throw new AutoAliasError(
          `The build in ${build.name} fails, so it cannot tell what it reads. Fix it, or leave out --verify.`,
          [output],
        )
      }
      read.push([...bundled])
    }
    return read.flat()
  })
}

function formatUnused(
  { unused, maybe, unread, missed = [] }: UnusedReport,
  showsAll: boolean,
): string {
  const groups = new Map<string, string[]>()
  for (const { path, reason } of maybe) addTo(groups, reason, path)
  const section = (heading: string, files: string[]): string[] =>
    files.length === 0 ? [] : [heading, ...files.map(file => `  ${file}`), '']
  // What can be deleted goes last, where it stays on the screen.
  return [
    ...(showsAll
      ? [...groups].flatMap(([reason, files]) =>
          section(`${chalk.bold('Maybe in use.')} ${reason}`, files),
        )
      : section(
          `${chalk.bold('Maybe in use')} (--verbose lists each file)`,
          [...groups].map(summarize),
        )),
    ...section(
      chalk.bold('Not read'),
      unread.map(({ file, line, reason }) => `${file}:${line}  ${reason}`),
    ),
    ...section(`${chalk.bold('In use.')} A build reads these, though no import was found.`, missed),
    ...section(chalk.bold('Unused'), unused),
    `${countOf(unused.length, 'file')} unused, ${maybe.length} maybe.`,
  ].join('\n')
}

/** One file is named, as that is no longer than its count. */
function summarize([reason, files]: [string, string[]]): string {
  return `${files.length === 1 ? files[0] : countOf(files.length, 'file')}: ${reason}`
}
