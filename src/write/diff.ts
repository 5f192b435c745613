import chalk from 'chalk'
import { structuredPatch } from 'diff'
import { decode } from '../base/encoding'
import { relativePath } from '../base/paths'
import type { FileChange } from '../base/text-file'

/** A unified diff, coloured on a terminal. */
export function formatDiff(
  { path, movedFrom, before, after }: FileChange,
  projectDir: string,
): string {
  const name = relativePath(projectDir, path)
  if (movedFrom)
    return chalk.bold(`rename from ${relativePath(projectDir, movedFrom)}\nrename to ${name}`)
  const textOf = (bytes: Buffer | undefined): string => (bytes ? decode(bytes).text : '')
  const { hunks } = structuredPatch(name, name, textOf(before), textOf(after), '', '', {
    context: 2,
  })
  return [
    chalk.bold(`--- ${before ? `a/${name}` : '/dev/null'}`),
    chalk.bold(`+++ ${after ? `b/${name}` : '/dev/null'}`),
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      chalk.cyan(
        `@@ -${oldLines ? oldStart : oldStart - 1},${oldLines} +${newLines ? newStart : newStart - 1},${newLines} @@`,
      ),
      ...lines.map(colour),
    ]),
  ].join('\n')
}

function colour(line: string): string {
  if (line.startsWith('+')) return chalk.green(line)
  return line.startsWith('-') ? chalk.red(line) : line
}
