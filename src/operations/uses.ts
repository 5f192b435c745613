import fs from 'node:fs'
import { AutoAliasError } from '../base/errors'
import { withNameOnDisk } from '../base/letter-case'
import { compareText, isBelow, statOf } from '../base/paths'
import { escapeRegExp } from '../base/regexp'
import { filesBehind } from '../project/graph/graph'
import type { Graph } from '../project/graph/graph'
import { compareNotes, withoutRepeats } from '../project/graph/notes'
import type { Note } from '../project/graph/notes'
import type { SourceFile } from '../project/graph/request'
import type { Project } from '../project/project'
import { readProject } from '../project/survey'
import type { Reading } from '../project/survey'
import { asComponentName } from '../syntax/find/tags'
import { locatePlace } from './typed-paths'

/** As `alias uses --json` prints it. */
export interface Use {
  file: string
  line: number
  request: string
  /** False for a context or a computed import, whose code may never ask for the file. */
  certain: boolean
}

export interface UsesReport {
  place: string
  uses: Use[]
  doubts: Note[]
  unread: Note[]
}

/** `typed` is a file, a folder or an alias. */
export async function findUses(project: Project, typed: string): Promise<UsesReport> {
  const located = withNameOnDisk(project.projectDir, locatePlace(project.table, typed))
  if (!statOf(located))
    throw new AutoAliasError(
      `${typed} is not found. Name a file, a folder or an alias, relative to the project.`,
    )
  const reading = await readProject(project)
  const place = reading.graph.files.canonical(fs.realpathSync(located))
  return {
    place,
    uses: findRequestsTo(reading, place),
    doubts: findDoubtsOn(reading, place),
    unread: reading.mentions.unread(),
  }
}

/** Each request that leads to the file or into the folder, sorted by file and line. */
function findRequestsTo({ graph, autoLoads }: Reading, place: string): Use[] {
  const isMeant = (file: string): boolean => file === place || isBelow(place, file)
  const uses: Use[] = []
  for (const request of graph.requests()) {
    if (!filesBehind(request).some(isMeant) && !isMeant(request.target ?? '')) continue
    uses.push({
      file: graph.nameOf(request.file),
      line: graph.lineOf(request),
      request: request.text,
      certain: request.kind !== 'folder',
    })
  }
  for (const file of [place, ...graph.files.under(place)]) {
    const name = autoLoads.nameAt(file)
    for (const user of autoLoads.usersOf(name)) uses.push(...findTags(graph, user, name ?? ''))
  }
  return uses.sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
}

/** Where a plugin imports a component for its tag. The request is then that tag. */
function findTags(
  graph: Graph,
  { path: file, text, tags, comments }: SourceFile,
  name: string,
): Use[] {
  const spellings = tags.filter(tag => asComponentName(tag) === name).map(escapeRegExp)
  // In Pug a tag starts its line.
  const pattern = new RegExp(
    `(?<=<|vue:|^\\s*)(${[...new Set(spellings)].join('|')})(?![\\w-])`,
    'gm',
  )
  return [...text.matchAll(pattern)]
    .filter(({ index }) => !comments.some(({ start, end }) => start <= index && index < end))
    .map(({ 0: tag, index: start }) => ({
      file: graph.nameOf(file),
      line: graph.lineOf({ file, start }),
      request: `<${tag}>`,
      certain: true,
    }))
}

/** Text that may name it and is no request, as in a config or in Pug. */
function findDoubtsOn({ graph, mentions }: Reading, place: string): Note[] {
  const isMeant = (file: string): boolean => file === place || isBelow(place, file)
  const doubts = mentions
    .doubts()
    .filter(({ standsIn, folder, files }) =>
      standsIn === 'code' || !folder ? files.some(isMeant) : isMeant(folder),
    )
  return withoutRepeats(doubts.map(mention => graph.noteAt(mention, mention.text))).sort(
    compareNotes,
  )
}
