import { addTo } from '../../../base/records'
import type { Edit } from '../../change/revision'
import { asComponentName, freeTagsOf } from '../../find/tags'
import type { Graph } from '../../graph/graph'
import { filesBehind } from '../../graph/graph'
import type { Note } from '../../graph/notes'
import type { Request, SourceFile } from '../../graph/types'
import { bundlerFinder } from '../../lookup/by-bundler'
import type { Spelt } from '../../mentions/strings'
import { isNamedByItsFile } from '../../readers/tags'
import type { MoveView } from '../view'
import { renameInImporter } from './in-importer'
import { renameSelfCalls } from './in-itself'
import { findOldName } from './left-over'
import { findRenames, isOldName, NameKept } from './names'
import type { Rename } from './names'

export interface Renaming {
  renames: Rename[]
  edits: Map<string, Edit[]>
  /** The components that call themselves by the new name. */
  callingThemselves: Set<string>
  /** The files that keep the old name, and the text that goes by it. */
  notes: Note[]
  /** Of those, what the move itself outdates, since Vue takes the component's name from its file. */
  notesInAnyCase: Note[]
}

/** What it takes for the components that get a new file name to get that name in the code. */
export async function planRenaming(move: MoveView): Promise<Renaming> {
  const { graph } = move
  const renames = findRenames(move)
  const renaming: Renaming = {
    renames,
    edits: new Map(),
    callingThemselves: new Set(),
    notes: [],
    notesInAnyCase: [],
  }
  if (renames.length === 0) return renaming
  const requestsTo = await groupByTarget(move)

  for (const rename of renames) {
    const { file, from, to } = rename
    const strings = findOldName(graph, rename)
    const note = (spot: Pick<Spelt, 'file' | 'start'>, message: string): Note => ({
      ...graph.noteAt(spot, message),
      file: move.placeAfter(spot.file),
    })
    const attempt = (source: SourceFile, start: number, plan: () => Edit[]): boolean => {
      try {
        const edits = plan()
        if (edits.length > 0 && isClaimed(renames, rename, source))
          throw new NameKept(`${to} is taken there`)
        for (const edit of edits) addTo(renaming.edits, source.path, edit)
        return edits.length > 0
      } catch (error) {
        if (!(error instanceof NameKept)) throw error
        if (source.boundNames.concat(source.tags).some(name => isOldName(rename, name)))
          renaming.notes.push(
            note(
              { file: source.path, start },
              `${from} keeps its name here, since ${error.message}.`,
            ),
          )
        return false
      }
    }

    for (const [importer, starts] of requestsTo.get(move.placeAfter(file)) ?? []) {
      const source = graph.sources.get(importer) as SourceFile
      const outside = {
        isNamedByString: strings.some(found => found.file !== file),
        isInherited: isInherited(graph, source, rename),
      }
      attempt(source, starts[0] ?? 0, () => renameInImporter(source, starts, rename, outside))
    }
    const own = graph.sources.get(file)
    if (own && attempt(own, 0, () => renameSelfCalls(graph, own, move.placeAfter(file), rename)))
      renaming.callingThemselves.add(file)

    const isEdited = ({ file: other, start }: Spelt): boolean =>
      (renaming.edits.get(other) ?? []).some(edit => edit.start <= start && start < edit.end)
    const noteOf = (found: Spelt): Note =>
      note(found, `'${found.text}' may stand for the component, which is now ${to}.`)
    renaming.notes.push(...strings.filter(found => !isEdited(found)).map(noteOf))
    if (own && isNamedByItsFile(own)) renaming.notesInAnyCase.push(...strings.map(noteOf))
  }
  return renaming
}

/** For each file at its new place, its importers, with where their requests start. */
async function groupByTarget({
  graph,
  world,
  placeAfter,
}: MoveView): Promise<Map<string, Map<string, number[]>>> {
  const finder = bundlerFinder(graph.build, true)
  // After the fact, a request may have the new place already.
  const targetOf = async ({
    target,
    kind,
    file,
    spelling,
  }: Request): Promise<string | undefined> =>
    target
      ? placeAfter(target)
      : (await world.locate(finder, kind, placeAfter(file), spelling))?.file
  const groups = new Map<string, Map<string, number[]>>()
  for (const request of graph.requests()) {
    const target =
      request.kind === 'module' && graph.files.isOwn(request.file) && (await targetOf(request))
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

function isInherited(graph: Graph, { path: file }: SourceFile, { from }: Rename): boolean {
  return [...graph.sources.values()].some(
    other =>
      other.tags.some(tag => asComponentName(tag) === from) &&
      freeTagsOf(other).includes(from) &&
      other.requests.flatMap(filesBehind).includes(file),
  )
}
