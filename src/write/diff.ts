import chalk from 'chalk'
import { decode } from '../base/encoding'
import { relativePath } from '../base/paths'
import { lastOf } from '../base/records'
import type { FileChange } from '../base/text-file'
import { differencesBetween, LINE } from './differences'
import type { DiffRange } from './differences'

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
  const linesOf = (bytes: Buffer | undefined): string[] =>
    (bytes && decode(bytes).text.match(LINE)) ?? []
  return [
    chalk.bold(`--- ${before ? `a/${name}` : '/dev/null'}`),
    chalk.bold(`+++ ${after ? `b/${name}` : '/dev/null'}`),
    ...formatHunks(linesOf(before), linesOf(after)),
  ].join('\n')
}

function formatHunks(old: string[], next: string[]): string[] {
  const rangeOf = (start: number, count: number): string =>
    `${count > 0 ? start + 1 : start},${count}`
  let shift = 0
  return groupNearby(differencesBetween(old, next)).flatMap(group => {
    const first = Math.max(0, (group[0]?.start ?? 0) - CONTEXT)
    const last = Math.min(old.length, (lastOf(group)?.end ?? 0) + CONTEXT)
    const growth = group.reduce(
      (sum, { start, end, added }) => sum + added.length - (end - start),
      0,
    )
    const heading = `@@ -${rangeOf(first, last - first)} +${rangeOf(first + shift, last - first + growth)} @@`
    shift += growth
    const lines = group.flatMap(({ start, end, added }, index) => [
      ...marked(' ', old.slice(group[index - 1]?.end ?? first, start)),
      ...marked('-', old.slice(start, end)),
      ...marked('+', added),
    ])
    return [
      chalk.cyan(heading),
      ...[...lines, ...marked(' ', old.slice(lastOf(group)?.end, last))].map(colour),
    ]
  })
}

function groupNearby(differences: DiffRange[]): DiffRange[][] {
  const groups: DiffRange[][] = []
  let end = -Infinity
  for (const difference of differences) {
    if (difference.start - end > 2 * CONTEXT) groups.push([])
    lastOf(groups)?.push(difference)
    end = difference.end
  }
  return groups
}

function marked(mark: string, lines: string[]): string[] {
  return lines.flatMap(line =>
    line.endsWith('\n') ? mark + line.slice(0, -1) : [mark + line, '\\ No newline at end of file'],
  )
}

function colour(line: string): string {
  if (line.startsWith('+')) return chalk.green(line)
  return line.startsWith('-') ? chalk.red(line) : line
}
