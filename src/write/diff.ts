import chalk from 'chalk'
import { structuredPatch, type StructuredPatchHunk } from 'diff'
import { decode } from '../base/encoding'
import { relativePath } from '../base/paths'
import type { FileChange } from '../base/text-file'
import { MAX_EDITS } from './differences'

/** How many lines are shown around a change. */
const CONTEXT = 2
const SAMPLE_BYTES = 4096

/** A unified diff, coloured on a terminal. */
export function formatDiff(
  { path, movedFrom, before, after }: FileChange,
  projectDir: string,
): string {
  const name = relativePath(projectDir, path)
  if (movedFrom)
    return chalk.bold(`rename from ${relativePath(projectDir, movedFrom)}\nrename to ${name}`)
  if (
    [before, after].some(
      bytes => bytes && decode(bytes.subarray(0, SAMPLE_BYTES)).text.includes('\0'),
    )
  )
    return chalk.bold(`Binary file ${name} differs`)
  const textOf = (bytes: Buffer | undefined): string => (bytes ? decode(bytes).text : '')
  return [
    chalk.bold(`--- ${before ? `a/${name}` : '/dev/null'}`),
    chalk.bold(`+++ ${after ? `b/${name}` : '/dev/null'}`),
    ...hunksBetween(textOf(before), textOf(after)).flatMap(formatHunk),
  ].join('\n')
}

function hunksBetween(old: string, next: string): StructuredPatchHunk[] {
  const options = { context: CONTEXT, maxEditLength: MAX_EDITS }
  const patch = structuredPatch('', '', old, next, '', '', options)
  if (patch) return patch.hunks
  // A changed line is two edits, so a file with over 1,000 of them is shown as replaced whole.
  const [removed] = structuredPatch('', '', old, '').hunks
  const [added] = structuredPatch('', '', '', next).hunks
  return [
    {
      oldStart: 1,
      oldLines: removed?.oldLines ?? 0,
      newStart: 1,
      newLines: added?.newLines ?? 0,
      lines: [removed, added].flatMap(hunk => hunk?.lines ?? []),
    },
  ]
}

function formatHunk({
  oldStart,
  oldLines,
  newStart,
  newLines,
  lines,
}: StructuredPatchHunk): string[] {
  // An empty range is numbered by the line before it.
  const rangeOf = (start: number, count: number): string =>
    `${count > 0 ? start : start - 1},${count}`
  const heading = `@@ -${rangeOf(oldStart, oldLines)} +${rangeOf(newStart, newLines)} @@`
  return [chalk.cyan(heading), ...lines.map(colour)]
}

function colour(line: string): string {
  if (line.startsWith('+')) return chalk.green(line)
  return line.startsWith('-') ? chalk.red(line) : line
}
