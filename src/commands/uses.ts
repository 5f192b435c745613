import chalk from 'chalk'
import { programCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { relativePath } from '../base/paths'
import { countOf } from '../base/wording'
import { findUses, type Use } from '../operations/uses'
import { formatNote, reportNote } from '../project/graph/notes'
import type { CommandCall } from './command'
import type { JSON_FLAGS } from './flags'
import { printJson } from './json'

export async function runUses({
  host,
  flags,
  words: [typed],
  openProject,
}: CommandCall<typeof JSON_FLAGS>): Promise<void> {
  if (!typed)
    throw new AutoAliasError(
      `Name a file, a folder or an alias, as in: ${programCommand('uses @components:HelloWorld')}`,
    )
  const { projectDir } = host
  const { fsPath, uses, doubts, unread } = await findUses(await openProject(), typed)
  if (flags.json) {
    const report = {
      uses,
      doubts: doubts.map(({ file, line, message }) => ({
        file: relativePath(projectDir, file),
        line,
        text: message,
      })),
      unread: unread.map(note => reportNote(note, projectDir)),
    }
    return printJson(report)
  }

  for (const use of uses)
    console.log(`${use.file}:${use.line}  ${use.request}${chalk.dim(remarkOn(use))}`)
  for (const note of doubts)
    console.log(formatNote(note, projectDir) + chalk.dim('  (text, not an import)'))
  for (const note of unread) console.log(formatNote(note, projectDir) + chalk.dim('  (not read)'))
  console.log(`${countOf(uses.length, 'import')} of ${relativePath(projectDir, fsPath)}.`)
}

function remarkOn({ certain, through }: Use): string {
  if (through) return `  (${certain ? '' : 'not certain: a string, '}through ${through})`
  return certain ? '' : '  (not certain: a context or a computed import)'
}
