import chalk from 'chalk'
import type { AliasTable } from '../aliases/alias'
import { countComponents, areMostlyElsewhere } from '../aliases/component-counts'
import { reportTable, type AliasReport } from '../aliases/report'
import { programCommand } from '../base/command-names'
import { countOf } from '../base/wording'
import { EVERY_FOLDER } from '../options/options'
import type { CommandCall } from './command'
import type { JSON_FLAGS } from './flags'
import { printJson } from './json'

const HEADINGS = { folder: 'Folders', custom: 'From the "alias" option', component: 'Components' }
/** One very long name must not push every path off the screen. */
const MAX_COLUMN_WIDTH = 40

export async function runList({ host, flags }: CommandCall<typeof JSON_FLAGS>): Promise<void> {
  const build = await host.loadBuild()
  const { table } = build
  const report = reportTable(table)
  if (flags.json) return printJson(report)
  if (!build.hasPlugin)
    return console.log(
      `No aliases: the plugin is not in the Vite config. Run "${programCommand('init')}".`,
    )
  console.log(formatReport(report, table.settings.options.root) + hintAtEveryFolder(table))
}

function hintAtEveryFolder(table: AliasTable): string {
  const { components } = table.settings.options
  if (components.length === 0 || components.includes(EVERY_FOLDER)) return ''
  const counts = countComponents(table)
  if (!areMostlyElsewhere(counts)) return ''
  return (
    `\n${counts.elsewhere} of ${counts.covered + counts.elsewhere} .vue files are outside the component folders. ` +
    "The option components: ['*'] gives them aliases too."
  )
}

function formatReport({ aliases, skipped }: AliasReport, root: string): string {
  const groups = Object.entries(HEADINGS).map(([kind, heading]) => {
    const members = aliases.filter(alias => alias.kind === kind)
    const width = members.reduce(
      (widest, { name }) =>
        name.length > MAX_COLUMN_WIDTH ? widest : Math.max(widest, name.length),
      0,
    )
    return section(
      heading,
      members.map(({ name, path }) => `  ${chalk.cyan(name.padEnd(width))}  ${path}`),
    )
  })
  // What needs attention goes last, where it stays on the screen after a long list.
  const problems = section(
    'Skipped',
    skipped.map(
      ({ name, paths, reason }) =>
        `  ${chalk.yellow(name)}  ${paths.join(', ')}\n    ${chalk.dim(reason)}`,
    ),
  )
  const summary =
    aliases.length + skipped.length === 0
      ? `No aliases: there are no folders under ${root}.`
      : `${countOf(aliases.length, 'alias', 'aliases')}, ${skipped.length} skipped.`
  return [...groups, problems, summary].filter(Boolean).join('\n\n')
}

function section(heading: string, rows: string[]): string {
  return rows.length === 0 ? '' : `${chalk.bold(`${heading} (${rows.length})`)}\n${rows.join('\n')}`
}
