import fs from 'node:fs'
import path from 'node:path'
import { findLinked } from '../../base/flat-moves'
import { hashOf } from '../../base/hash'
import type { Move } from '../../base/moves'
import { compareText, foldersAbove, isBelow, isFile, isLink, statOf } from '../../base/paths'
import { movesIn, pathsVacatedBy } from '../../base/text-file'
import type { FileChange } from '../../base/text-file'
import type { Attributes } from '../attributes'
import { newRunId } from '../drafts'

/** What a command is about to write. */
export interface PendingWrite {
  /** Its moves are flat. */
  changes: FileChange[]
  /** To the editor's files. Where `changes` edits one of them too, this has both edits in it. */
  sync: FileChange[]
}

export interface RecordedMove extends Move {
  /** For a file: of its content before the run and after it. For a linked folder: of all in it, before. */
  hashes?: string[]
  /** It is part of a swap or a chain. */
  isLinked?: true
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
  /** Of what the run may remove: files, and the folders that it leaves. */
  attributes: Map<string, Attributes>
}

/** Notes what the disk holds now. */
export function recordRun(
  command: string,
  { changes, sync }: PendingWrite,
  projectDir: string,
): RunRecord {
  const edits = changes.filter(({ movedFrom }) => !movedFrom)
  const moves = recordMoves(movesIn(changes), edits)
  const written = [...changes, ...sync].map(change => change.path)
  const removed = [...edits, ...sync].filter(({ after }) => !after).map(change => change.path)
  const left = [...foldersAbove(pathsVacatedBy([...changes, ...sync]))].filter(folder =>
    isBelow(projectDir, folder),
  )

  const attributes = new Map<string, Attributes>()
  for (const fsPath of [...removed, ...left]) {
    const stats = statOf(fsPath)
    if (stats) attributes.set(fsPath, { mode: stats.mode, uid: stats.uid, gid: stats.gid })
  }
  const madeFolders = [...foldersAbove(written)].filter(folder => !fs.existsSync(folder))
  return { id: newRunId(), command, time: Date.now(), edits, sync, moves, madeFolders, attributes }
}

function recordMoves(moves: Move[], edits: FileChange[]): RecordedMove[] {
  const linked = findLinked(moves)
  const edited = new Map(edits.map(edit => [edit.path, edit.after]))
  return moves.map(move => {
    const isLinked = linked.has(move) || undefined
    const hash = isLinked || isFile(move.from) ? hashOfPath(move.from) : undefined
    const after = edited.get(move.from)
    return {
      ...move,
      isLinked,
      hashes: hash ? [hash, ...(after ? [hashOf(after)] : [])] : undefined,
    }
  })
}

/** Of a file, or of all in a folder. Undefined where it cannot be read. */
export function hashOfPath(fsPath: string): string | undefined {
  try {
    if (isFile(fsPath)) return hashOf(fs.readFileSync(fsPath))
    if (isLink(fsPath)) return undefined
    const names = fs.readdirSync(fsPath).sort(compareText)
    return hashOf(JSON.stringify(names.map(name => [name, hashOfPath(path.join(fsPath, name))])))
  } catch {
    return undefined
  }
}

/** One change for each file, as the user is shown them. */
export function changesOf({ changes, sync }: PendingWrite): FileChange[] {
  const synced = new Set(sync.map(change => change.path))
  return [...changes.filter(change => change.movedFrom || !synced.has(change.path)), ...sync]
}
