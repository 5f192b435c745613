import path from 'node:path'
import chalk from 'chalk'
import { programCommand } from '../base/command-names'
import { compareText, statOf } from '../base/paths'
import { addTo } from '../base/records'
import { countOf, formatSize } from '../base/wording'
import type { UnusedReport } from '../operations/unused/report'

export function formatUnused(
  { unused, idle, maybe, uncommitted, unread, missed = [] }: UnusedReport,
  projectDir: string,
  showsAll: boolean,
): string {
  const groups = new Map<string, string[]>()
  for (const { path: file, reason } of maybe) addTo(groups, reason, file)
  const remarks = new Map(
    // eslint-disable-next-line no-restricted-properties -- a key of the report, and not the method
    idle.map(({ path: file, reason, at: [first, ...more] }) => {
      const where = first
        ? ` ${first.file}:${first.line}${more.length > 0 ? ` and ${more.length} more` : ''}`
        : ''
      return [file, reason + where]
    }),
  )
  const idleFiles = [...remarks.keys()]
  for (const { path: file, reason } of uncommitted)
    remarks.set(file, `(${reason}) ${remarks.get(file) ?? ''}`.trim())
  const section = (heading: string, lines: string[]): string[] =>
    lines.length === 0 ? [] : [heading, ...lines.map(line => `  ${line}`), '']
  const list = (files: string[]): string[] => listByFolder(projectDir, files, remarks)
  const total = (files: string[]): string =>
    files.length > 0 ? ` (${sizeOf(projectDir, files)})` : ''
  // What can be deleted goes last, where it stays on the screen.
  return [
    ...(showsAll
      ? [...groups].flatMap(([reason, files]) =>
          section(`${chalk.bold('Maybe in use.')} ${reason}`, list(files)),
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
    ...section(
      `${chalk.bold('Idle')}${total(idleFiles)}: imported, but never used`,
      list(idleFiles),
    ),
    ...section(chalk.bold('Unused') + total(unused), list(unused)),
    ...(uncommitted.length > 0 ? [describeUncommitted()] : []),
    `${countOf(unused.length, 'file')} unused, ${idle.length > 0 ? `${idle.length} idle, ` : ''}${maybe.length} maybe.`,
  ].join('\n')
}

export function describeUncommitted(): string {
  return (
    'Git could not restore a file that is untracked, modified or in a submodule. ' +
    `To delete one, name it: ${programCommand('unused --delete <file>')}`
  )
}

/** Lists files by folder. Each keeps its whole path, so that it can be clicked or copied. */
export function listByFolder(
  projectDir: string,
  files: string[],
  remarks?: Map<string, string>,
): string[] {
  const byFolder = new Map<string, string[]>()
  for (const file of files) addTo(byFolder, path.posix.dirname(file), file)
  const lineOf = (file: string): string =>
    `  ${file}  ${chalk.dim([sizeOf(projectDir, [file]), remarks?.get(file) ?? []].flat().join('  '))}`
  return [...byFolder]
    .sort(([a], [b]) => compareText(a, b))
    .flatMap(([folder, inside]) => [
      `${folder}/  ${chalk.dim(`${countOf(inside.length, 'file')}, ${sizeOf(projectDir, inside)}`)}`,
      ...inside.map(lineOf),
    ])
}

function sizeOf(projectDir: string, files: string[]): string {
  return formatSize(
    files.reduce((sum, file) => sum + (statOf(path.resolve(projectDir, file))?.size ?? 0), 0),
  )
}

/** A single file is named, as that is no longer than its count. */
function summarize([reason, files]: [string, string[]]): string {
  return `${files.length === 1 ? files[0] : countOf(files.length, 'file')}: ${reason}`
}
