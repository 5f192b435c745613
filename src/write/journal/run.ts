import fs from 'node:fs'
import path from 'node:path'
import { hashOf } from '../../base/hash'
import type { Move } from '../../base/moves'
import { ancestorsOf, isBelow, isFile, statOf } from '../../base/paths'
import type { FileChange } from '../../base/text-file'
import type { Attributes } from '../attributes'
import { newRunId } from '../drafts'

/** What a command is about to write. */
export interface Writing {
  changes: FileChange[]
  /** To the editor's files. Where `changes` edits one of them too, this has both edits in it. */
  sync: FileChange[]
}

export interface RecordedMove extends Move {
  /** For a file: of its content before the run and after it. */
  hashes?: string[]
}

/** All that it takes to reverse one command. Each edit names its file by the place before the moves. */
export interface RunRecord {
  id: string
  /** As the user typed it. */
  command: string
  time: number
  edits: FileChange[]
  sync: FileChange[]
  moves: RecordedMove[]
  madeFolders: string[]
  /** Of what the run may remove: files, and the folders that moves leave. */
  attributes: Map<string, Attributes>
}

/** Notes what the disk holds now. */
export function recordRun(
  command: string,
  { changes, sync }: Writing,
  projectDir: string,
): RunRecord {
  const edits = changes.filter(({ movedFrom }) => !movedFrom)
  const moves = changes.flatMap(({ path: to, movedFrom: from }) =>
    from ? [{ from, to, hashes: hashesOf(from, edits) }] : [],
  )
  const foldersAbove = (places: string[]): string[] => [
    ...new Set(places.flatMap(place => ancestorsOf(path.dirname(place)))),
  ]
  const written = [...changes, ...sync].map(change => change.path)
  const removed = [...edits, ...sync].filter(({ after }) => !after).map(change => change.path)
  const left = foldersAbove(moves.map(({ from }) => from)).filter(folder =>
    isBelow(projectDir, folder),
  )

  const attributes = new Map<string, Attributes>()
  for (const place of [...removed, ...left]) {
    const stats = statOf(place)
    if (stats) attributes.set(place, { mode: stats.mode, uid: stats.uid, gid: stats.gid })
  }
  const madeFolders = foldersAbove(written).filter(folder => !fs.existsSync(folder))
  return { id: newRunId(), command, time: Date.now(), edits, sync, moves, madeFolders, attributes }
}

function hashesOf(file: string, edits: FileChange[]): string[] | undefined {
  const hash = hashOfFile(file)
  const after = edits.find(edit => edit.path === file)?.after
  return hash ? [hash, ...(after ? [hashOf(after)] : [])] : undefined
}

/** Undefined for a folder, and for a file that cannot be read. */
export function hashOfFile(file: string): string | undefined {
  try {
    return isFile(file) ? hashOf(fs.readFileSync(file)) : undefined
  } catch {
    return undefined
  }
}

/** One change for each file, as the user is shown them. */
export function changesOf({ changes, sync }: Writing): FileChange[] {
  const synced = new Set(sync.map(change => change.path))
  return [...changes.filter(change => !synced.has(change.path)), ...sync]
}
