import chalk from 'chalk'
import { relativePath } from '../base/paths'
import { addTo, lastOf } from '../base/records'
import { countOf } from '../base/wording'
import type { KeptImport } from '../operations/rewrite/in-file'
import { compareNotes, formatNote, type Note } from '../project/graph/notes'

const FILES_SHOWN = 5
/** The most notes shown for one file, which may be a table of thousands of paths. */
const NOTES_SHOWN = 10
const LINES_OF_A_SCREEN = 20

interface ListOptions {
  projectDir: string
  showsAll?: boolean
}

interface Section {
  heading: string
  lines: string[]
}

/**
 * The imports that were left as they are, grouped by reason, and then what only the user can fix.
 */
export function leftAloneSection(options: ListOptions, kept: KeptImport[], notes: Note[]): Section {
  const groups = new Map<string, KeptImport[]>()
  for (const item of kept) addTo(groups, item.objection.reason, item)
  const largestFirst = [...groups.values()].sort((a, b) => b.length - a.length)
  const grouped = largestFirst.flatMap(group => describeGroup(options, group))
  return { heading: 'Left alone', lines: [...grouped, ...formatNotes(options, notes)] }
}

export function notesSection(options: ListOptions, heading: string, notes: Note[]): Section {
  return { heading, lines: formatNotes(options, notes) }
}

/** If the notes would not fit a screen, each file gets one line, up to `maxFiles`. */
export function briefSection(
  options: ListOptions,
  heading: string,
  notes: Note[],
  maxFiles: number,
): Section {
  const whole = notesSection(options, heading, notes)
  if (options.showsAll || whole.lines.length <= Math.min(LINES_OF_A_SCREEN, maxFiles)) return whole
  const lines = groupByFile(notes).map(([first, ...others]) => {
    const shown = others.slice(0, NOTES_SHOWN).map(({ line }) => line)
    const rest = others.length > shown.length ? ` and ${others.length - shown.length} more` : ''
    const also = others.length > 0 ? ` Also at ${shown.join(', ')}${rest}.` : ''
    return formatNote(first as Note, options.projectDir) + also
  })
  const rest =
    lines.length > maxFiles
      ? [`And ${countOf(lines.length - maxFiles, 'more file')} (--verbose lists all).`]
      : []
  return { heading, lines: [...lines.slice(0, maxFiles), ...rest] }
}

/** Prints the sections that have lines, with one blank line around each. */
export function printSections(...sections: Section[]): void {
  const texts = sections
    .filter(({ lines }) => lines.length > 0)
    .map(({ heading, lines }) => [`${heading}:`, ...lines].join('\n  '))
  if (texts.length > 0) console.log(`\n${texts.join('\n\n')}\n`)
}

function formatNotes({ projectDir, showsAll }: ListOptions, notes: Note[]): string[] {
  return groupByFile(notes)
    .flatMap(ofFile => (showsAll ? ofFile : shortened(ofFile)))
    .map(note => formatNote(note, projectDir))
}

function groupByFile(notes: Note[]): Note[][] {
  const byFile = new Map<string, Note[]>()
  for (const note of [...notes].sort(compareNotes)) addTo(byFile, note.file, note)
  return [...byFile.values()]
}

function shortened(ofFile: Note[]): Note[] {
  if (ofFile.length <= NOTES_SHOWN) return ofFile
  const shown = ofFile.slice(0, NOTES_SHOWN - 1)
  const rest = ofFile.slice(shown.length)
  const message = `And ${rest.length} more, up to line ${lastOf(rest)?.line} (--verbose lists all).`
  return [...shown, { ...(rest[0] as Note), message }]
}

function describeGroup({ projectDir, showsAll }: ListOptions, group: KeptImport[]): string[] {
  const { reason, cure } = (group[0] as KeptImport).objection
  const byFile = new Map<string, KeptImport[]>()
  for (const item of group) addTo(byFile, item.file, item)
  const breaking = group.filter(({ willBreak }) => willBreak).length
  const shown = [...byFile].slice(0, showsAll || breaking > 0 ? Infinity : FILES_SHOWN)
  const paths = shown.map(
    ([file, items]) =>
      `${relativePath(projectDir, file)}:${items.map(({ line }) => line).join(',')}`,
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
    ...(cure ? cure.split('\n').map(line => `  ${chalk.cyan(line)}`) : []),
    ...[...paths, ...more].map(line => `  ${chalk.dim(line)}`),
  ]
}
