import chalk from 'chalk'
import { addTo, lastOf } from '../base/records'
import { countOf } from '../base/wording'
import type { Graph } from '../imports/graph/graph'
import { compareNotes, formatNote } from '../imports/graph/notes'
import type { Note } from '../imports/graph/notes'
import type { Kept } from '../imports/rewrite/plan'

const FILES_SHOWN = 5
/** Of one file, which may be a table of thousands of paths. */
const NOTES_SHOWN = 10

/** What stayed, grouped by reason, and then what only the user can mend. */
export function printLeftAlone(graph: Graph, kept: Kept[], notes: Note[], showsAll: boolean): void {
  const groups = new Map<string, Kept[]>()
  for (const item of kept) addTo(groups, item.objection.reason, item)
  const largestFirst = [...groups.values()].sort((a, b) => b.length - a.length)
  const grouped = largestFirst.flatMap(group => describeGroup(graph, group, showsAll))
  printSection('Left alone', [...grouped, ...formatNotes(graph, notes, showsAll)])
}

export function printNotes(graph: Graph, heading: string, notes: Note[], showsAll: boolean): void {
  printSection(heading, formatNotes(graph, notes, showsAll))
}

function formatNotes({ projectDir }: Graph, notes: Note[], showsAll: boolean): string[] {
  const byFile = new Map<string, Note[]>()
  for (const note of [...notes].sort(compareNotes)) addTo(byFile, note.file, note)
  return [...byFile.values()]
    .flatMap(ofFile => (showsAll ? ofFile : shortened(ofFile)))
    .map(note => formatNote(note, projectDir))
}

function shortened(ofFile: Note[]): Note[] {
  if (ofFile.length <= NOTES_SHOWN) return ofFile
  const shown = ofFile.slice(0, NOTES_SHOWN - 1)
  const rest = ofFile.slice(shown.length)
  const message = `And ${rest.length} more, up to line ${lastOf(rest)?.line} (--verbose lists all).`
  return [...shown, { ...(rest[0] as Note), message }]
}

function printSection(heading: string, lines: string[]): void {
  if (lines.length > 0) console.log(`\n${heading}:\n${lines.map(line => `  ${line}`).join('\n')}\n`)
}

function describeGroup(graph: Graph, group: Kept[], showsAll: boolean): string[] {
  const { reason, cure } = (group[0] as Kept).objection
  const byFile = new Map<string, Kept[]>()
  for (const item of group) addTo(byFile, item.file, item)
  const breaking = group.filter(({ willBreak }) => willBreak).length
  const shown = [...byFile].slice(0, showsAll || breaking > 0 ? Infinity : FILES_SHOWN)
  const places = shown.map(
    ([file, items]) => `${graph.nameOf(file)}:${items.map(item => graph.lineOf(item)).join(',')}`,
  )
  const more =
    byFile.size > shown.length
      ? [`and ${byFile.size - shown.length} more (--verbose lists all)`]
      : []
  return [
    `${countOf(group.length, 'import')} in ${countOf(byFile.size, 'file')}: ${reason}`,
    ...(breaking > 0
      ? [
          `  ${countOf(breaking, 'alias', 'aliases')} among them will break once the plugin is gone.`,
        ]
      : []),
    ...(cure ? [`  ${chalk.cyan(cure)}`] : []),
    ...[...places, ...more].map(line => `  ${chalk.dim(line)}`),
  ]
}
