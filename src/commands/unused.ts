import chalk from 'chalk'
import { AutoAliasError } from '../base/errors'
import { addTo } from '../base/records'
import { countOf } from '../base/wording'
import type { Host } from '../host/types'
import { findUnused } from '../imports/unused/report'
import type { UnusedReport } from '../imports/unused/report'
import { loadContext } from './context'
import { parseFlags } from './flags'
import { loadSurvey } from './survey'

export async function runUnused(host: Host, rawArgs: string[]): Promise<void> {
  const { flags } = parseFlags(rawArgs, { json: 'switch', check: 'switch' }, 0)
  const report = findUnused(await loadSurvey(loadContext(host)))
  console.log(flags.json ? JSON.stringify(report, null, 2) : formatUnused(report))
  if (flags.check && report.unused.length > 0) {
    throw new AutoAliasError(`alias unused found ${countOf(report.unused.length, 'file')}.`)
  }
}

function formatUnused({ unused, maybe, unread }: UnusedReport): string {
  const groups = new Map<string, string[]>()
  for (const { path, reason } of maybe) addTo(groups, reason, path)
  const section = (heading: string, files: string[]): string[] =>
    files.length === 0 ? [] : [heading, ...files.map(file => `  ${file}`), '']
  // What can be deleted goes last, where it stays on the screen.
  return [
    ...[...groups].flatMap(([reason, files]) =>
      section(`${chalk.bold('Maybe in use.')} ${reason}`, files),
    ),
    ...section(
      chalk.bold('Not read'),
      unread.map(({ file, line, reason }) => `${file}:${line}  ${reason}`),
    ),
    ...section(chalk.bold('Unused'), unused),
    `${countOf(unused.length, 'file')} unused, ${maybe.length} maybe.`,
  ].join('\n')
}
