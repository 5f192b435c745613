import { addTo } from '../../base/records'
import { filesBehind } from '../../project/graph/graph'
import type { Note } from '../../project/graph/notes'
import type { SourceFile } from '../../project/graph/request'
import type { TextMatch } from '../../project/mentions/strings'
import type { Edit } from '../../project/revision'
import { freeTagsOf, isNamedByItsFile } from '../../syntax/find/tags'
import type { NewUses } from '../confirm/modes'
import type { MoveView } from '../move/view'
import { renameInImporter } from './in-importer'
import { renameSelfCalls } from './in-itself'
import {
  findNameOccurrences,
  findOldName,
  findReferringStrings,
  isLookUp,
  type NameOccurrences,
} from './left-over'
import { findRenames, isOldName, NameKept, type Rename } from './names'
import { newUseOf, renameTagsIn, type TagRename } from './tags'

/** The components whose tags are renamed, where no import connects tag and file. */
export interface NewTags {
  /** The components that render themselves. */
  inItself: Set<string>
  /** The components that a plugin auto-imports. */
  everywhere: Set<string>
  newUses: NewUses
}

export const noNewTags = (): NewTags => ({
  inItself: new Set(),
  everywhere: new Set(),
  newUses: new Map(),
})

export interface Renaming {
  renames: Rename[]
  edits: Map<string, Edit[]>
  newTags: NewTags
  /** Notes on the files that keep the old name, and on the text that depends on it. */
  notes: Note[]
  /**
   * The notes that apply even without a rename, since Vue takes the component's name from its file.
   */
  notesInAnyCase: Note[]
}

/** The start of each request for a component, by importer. */
type Importers = Map<string, number[]>

/** Indexes that are built once, since a plan may rename thousands of components. */
interface RenameIndex {
  occurrences: NameOccurrences
  byNewName: Map<string, Rename[]>
  usersOfTag: Map<string, SourceFile[]>
}

/** The result of one rename in one file: edits, or the reason for none. */
interface FileRename {
  file: string
  edits: Edit[]
  kept?: Note
}

/** Plans the edits that give each component with a new file name that name in the code too. */
export async function planRenaming(move: MoveView, ofTags: TagRename[]): Promise<Renaming> {
  const renames = findRenames(move)
  const renaming: Renaming = {
    renames: [...renames, ...ofTags.filter(({ file }) => !renames.some(one => one.file === file))],
    edits: new Map(),
    newTags: noNewTags(),
    notes: [],
    notesInAnyCase: [],
  }
  const tags = new Set(
    ofTags.length > 0 ? [...move.graph.sources.values()].flatMap(freeTagsOf) : [],
  )
  for (const rename of ofTags) addTagUsers(renaming, move, rename, tags.has(rename.to))
  if (renames.length === 0) return renaming
  const importersOf = await groupByTarget(move)
  const shared: RenameIndex = {
    occurrences: findNameOccurrences(move.graph, renames),
    byNewName: new Map(),
    usersOfTag: new Map(),
  }
  for (const rename of renames) addTo(shared.byNewName, rename.to, rename)
  for (const source of move.graph.sources.values())
    for (const tag of freeTagsOf(source)) addTo(shared.usersOfTag, tag, source)

  for (const rename of renames) {
    const strings = findOldName(shared.occurrences, rename)
    const importers = importersOf.get(move.pathAfter(rename.file)) ?? new Map()
    const own = move.graph.sources.get(rename.file)
    const inItself =
      own &&
      attempt(move, rename, { source: own, start: 0 }, () => renameSelfCalls(move, own, rename))
    if (inItself?.edits.length) renaming.newTags.inItself.add(rename.file)
    for (const { file, edits, kept } of [
      ...planImporters(move, rename, shared, importers),
      ...(inItself ? [inItself] : []),
    ]) {
      for (const edit of edits) addTo(renaming.edits, file, edit)
      if (kept) renaming.notes.push(kept)
    }

    const isEdited = ({ file, start }: TextMatch): boolean =>
      (renaming.edits.get(file) ?? []).some(edit => edit.start <= start && start < edit.end)
    const noteOf = (found: TextMatch): Note =>
      move.noteAt(found, `'${found.text}' may stand for the component, which is now ${rename.to}.`)
    renaming.notes.push(...strings.filter(found => !isEdited(found)).map(noteOf))
    if (own && isNamedByItsFile(own)) renaming.notesInAnyCase.push(...strings.map(noteOf))
  }
  return renaming
}

function planImporters(
  move: MoveView,
  rename: Rename,
  { occurrences, byNewName, usersOfTag }: RenameIndex,
  importers: Importers,
): FileRename[] {
  const { graph } = move
  const strings = findReferringStrings(occurrences, rename)
  const lookingUp = new Set(strings.filter(isLookUp).map(({ file }) => file))
  // A component that uses a tag without registering it may inherit it from a file that it extends.
  const extended = new Set(
    usersOfTag.get(rename.from)?.flatMap(({ requests }) => requests.flatMap(filesBehind)),
  )
  return [...importers].map(([importer, starts]) => {
    const source = graph.sources.get(importer) as SourceFile
    const outside = {
      isNamedByString: strings.length > 0,
      isLookedUp: [importer, ...source.requests.flatMap(filesBehind)].some(file =>
        lookingUp.has(file),
      ),
      isInherited: extended.has(importer),
    }
    return attempt(move, rename, { source, start: starts[0] ?? 0 }, () => {
      if (isClaimed(byNewName.get(rename.to) ?? [], rename, source))
        throw new NameKept(`${rename.to} is already in use there`)
      return renameInImporter(source, starts, rename, outside)
    })
  })
}

/** Renames the tags in the files where a plugin auto-imports the component. */
function addTagUsers(
  renaming: Renaming,
  move: MoveView,
  rename: TagRename,
  isTaken: boolean,
): void {
  const { graph } = move
  const { everywhere, newUses } = renaming.newTags
  const usesByFile = new Map<string, string[]>()
  for (const { file, text } of rename.users) addTo(usesByFile, file, text)

  everywhere.add(rename.file)
  for (const [file, uses] of usesByFile) {
    const source = graph.sources.get(file) as SourceFile
    const { edits, kept } = attempt(move, rename, { source, start: 0 }, () => {
      if (isTaken) throw new NameKept(`${rename.to} is already in use there`)
      return renameTagsIn(graph, source, rename)
    })
    if (kept) renaming.notes.push(kept)
    if (edits.length === 0) everywhere.delete(rename.file)
    for (const edit of edits) addTo(renaming.edits, file, edit)
    for (const use of edits.length > 0 ? uses : [])
      newUses.set(file, new Map(newUses.get(file)).set(use, newUseOf(rename, use) ?? use))
  }
}

function attempt(
  move: MoveView,
  rename: Rename,
  { source, start }: { source: SourceFile; start: number },
  plan: () => Edit[],
): FileRename {
  const { path: file, boundNames, tags } = source
  try {
    return { file, edits: plan() }
  } catch (error) {
    if (!(error instanceof NameKept)) throw error
    const hasOldName = [...boundNames, ...tags].some(name => isOldName(rename, name))
    const message = `${rename.from} keeps its name here, because ${error.message}.`
    return { file, edits: [], kept: hasOldName ? move.noteAt({ file, start }, message) : undefined }
  }
}

/** For each file at its new path: its importers, with the offsets of their requests. */
async function groupByTarget(move: MoveView): Promise<Map<string, Importers>> {
  const { graph } = move
  const groups = new Map<string, Importers>()
  for (const request of graph.requests()) {
    const target =
      request.kind === 'module' &&
      graph.files.isOwn(request.file) &&
      (await move.targetAfter(request))
    if (!target) continue
    const importers = groups.get(target) ?? new Map<string, number[]>()
    addTo(importers, request.file, request.start)
    groups.set(target, importers)
  }
  return groups
}

/** Two components may get the same name at once, and one file may import both. */
function isClaimed(renames: Rename[], { file, to }: Rename, { boundNames }: SourceFile): boolean {
  return renames.some(
    other =>
      other.file !== file && other.to === to && boundNames.some(name => isOldName(other, name)),
  )
}
