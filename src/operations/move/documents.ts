import path from 'node:path'
import { requestByFolder, requestByRoot } from '../../aliases/specifier-for'
import { unlessThrown, UnsafeEdit } from '../../base/errors'
import { memoize } from '../../base/memoize'
import { isBelow, relativePath, relativeRequest, withoutExtension } from '../../base/paths'
import { addTo } from '../../base/records'
import { readTextFile } from '../../base/text-file'
import type { Analysis } from '../../project/analysis'
import { uniqueNotes, type Note } from '../../project/graph/notes'
import type { Mention } from '../../project/mentions/mention'
import { isDefinite } from '../../project/mentions/mentions'
import { splitPattern } from '../../project/mentions/patterns'
import { revisionOf, type Edit, type Revision } from '../../project/revision'
import { componentAliasesOf } from './candidates'
import { staysTrue } from './left-alone'
import type { MoveView } from './view'

/** The text before a link's target, in Markdown and in HTML. */
const LINK_OPENING = /(\]\(<?|^ {0,3}\[[^\]]+\]:\s*<?|\b(src|href)=["'])$/
const MAX_OPENING_LENGTH = 200

export interface DocumentUpdates {
  revisions: Revision[]
  /** Notes on the paths that are out of date, and are not updated. */
  notes: Note[]
  /** The edits that are possible, whether or not they are made. */
  updatable: Map<string, Edit[]>
}

/** Documents are for people to read, so they are only changed if that `isWanted`. */
export function updateDocuments(
  { mentions, graph }: Analysis,
  move: MoveView,
  isWanted: boolean,
): DocumentUpdates {
  const searchedTextOf = memoize(graph.textOf)
  const textOf = memoize((file: string) =>
    unlessThrown(UnsafeEdit, () => readTextFile(graph.table.disk.contentOf(file)).text),
  )
  const edits = new Map<string, Edit[]>()
  const notes: Note[] = []
  for (const found of mentions.inDocuments()) {
    const { file, start, end, text, files } = found
    const opening = searchedTextOf(file).slice(Math.max(0, start - MAX_OPENING_LENGTH), start)
    const link = LINK_OPENING.exec(opening.slice(opening.lastIndexOf('\n') + 1))?.[0]
    const mention = link ? found : fromProjectIfPlain(move, found)
    if (!isDefinite(mention) || files.length === 0 || !(link || text.includes('/'))) continue
    // A folder that only loses or gains a file is still there.
    if (staysTrue(move, { ...mention, folder: undefined })) continue

    // The search decodes a legacy code page lossily, so its offsets may differ from those of the
    // editable text.
    const isEditable = graph.files.has(file) && textOf(file)?.slice(start, end) === text
    const edit = isEditable ? editFor(move, mention, link) : undefined
    if (edit) addTo(edits, file, edit)
    if (!edit || !isWanted) notes.push(move.noteAt(mention, `'${text}' is out of date.`))
  }
  const revisions = [...(isWanted ? edits : [])].map(([file, ofFile]) =>
    revisionOf({ path: file, text: textOf(file) ?? '' }, ofFile),
  )
  return { revisions, notes: uniqueNotes(notes), updatable: edits }
}

/** `src/a.js` in the top README is relative to the project, wherever the README moves. */
function fromProjectIfPlain({ graph }: MoveView, mention: Mention): Mention {
  const isPlain = mention.anchor === 'file' && path.dirname(mention.file) === graph.projectDir
  return isPlain ? { ...mention, anchor: 'fixed' } : mention
}

/** The text around the path, such as `#L10`, stays. */
function editFor(move: MoveView, mention: Mention, link?: string): Edit | undefined {
  const { text, start, address } = mention
  const oldText = [address.resource, escapeForLink(address.resource)].find(one =>
    text.includes(one),
  )
  const rewritten = oldText && rewriteMention(move, mention)
  if (!oldText || !rewritten) return undefined
  const ending = address.resource.endsWith('/') ? '/' : ''
  const needsEscapes = oldText !== address.resource || (link !== undefined && !link.endsWith('<'))
  const offset = start + text.indexOf(oldText)
  return {
    start: offset,
    end: offset + oldText.length,
    text: (needsEscapes ? escapeForLink(rewritten) : rewritten) + ending,
  }
}

function escapeForLink(name: string): string {
  return name.replace(
    /[ ()%#?"'<>]/g,
    character => `%${character.charCodeAt(0).toString(16).toUpperCase()}`,
  )
}

/** Undefined for a part of a path, and for a folder whose files have scattered. */
function rewriteMention(move: MoveView, mention: Mention): string | undefined {
  const { address, anchor, folder, paths } = mention
  const { table } = move.resolverContext
  const [fsPath, rival] = paths
  const whole = fsPath && (folder ? move.folderAfter(folder) : move.pathAfter(fsPath))
  if (!fsPath || !whole || rival || anchor === 'unknown') return undefined
  if (address.form === 'component')
    return componentAliasesOf(table, whole)[0] ?? requestByFolder(table, whole)

  const lacksExtension = !folder && !address.resource.endsWith(path.extname(fsPath))
  const after = lacksExtension ? withoutExtension(whole) : whole
  const rest = mention.pattern && folder ? splitPattern(address.resource)[1] : ''
  const start = rewritePath(move, mention, fsPath, after)
  return start && (rest ? `${start}/${rest}` : start)
}

function rewritePath(
  move: MoveView,
  { address, anchor, file }: Mention,
  fsPath: string,
  after: string,
): string | undefined {
  const { table } = move.resolverContext
  const { form, resource } = address
  if (anchor === 'file') {
    const toRelative = resource.startsWith('./') ? relativeRequest : relativePath
    return toRelative(path.dirname(move.pathAfter(file)), after)
  }
  if (form === 'folder') return requestByFolder(table, after) ?? requestByRoot(table, after)
  if (form !== 'bare' && form !== 'relative') return requestByRoot(table, after)

  const [, lead = '', fixedPart = ''] = /^(\.?\/)?(.*?)\/?$/.exec(splitPattern(resource)[0]) ?? []
  if (fixedPart.startsWith('..')) return undefined
  const top = path.resolve(fsPath, '../'.repeat(fixedPart.split('/').length))
  return lead + relativePath(isBelow(top, after) ? top : move.graph.projectDir, after)
}
