import fs from 'node:fs'
import path from 'node:path'
import { findLinked } from '../../base/flat-moves'
import { hashOf } from '../../base/hash'
import type { Move } from '../../base/moves'
import { compareText, foldersAbove, isBelow, isFile, isLink, statOf } from '../../base/paths'
import { movesIn, pathsVacatedBy, type FileChange } from '../../base/text-file'
import type { Attributes } from '../attributes'
import { newRunId } from '../drafts'

/** What a command is about to write. */
export interface PendingWrite {
  /** The moves among them are flat. */
  changes: FileChange[]
  /**
   * The changes to the editor files. If `changes` edits one of them too, this contains both
   * edits.
   */
  sync: FileChange[]
}

export interface RecordedMove extends Move {
  /**
   * For a file, the hashes of its content before and after the run. For a folder in a swap or a
   * chain, the hash of all its content before.
   */
  hashes?: string[]
  /** Whether the move is part of a swap or a chain. */
  isLinked?: true
}

/**
 * Everything needed to revert one command. Each edit names its file by the path before the moves.
 */
export interface RunRecord {
  id: string
  /** The command as the user typed it. */
  command: string
  time: number
  edits: FileChange[]
  sync: FileChange[]
  moves: RecordedMove[]
  madeFolders: string[]
  /** The attributes of what the run may remove: files, and the folders that it empties. */
  attributes: Map<string, Attributes>
}

/** Records a run against what is on disk now. */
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

/** The hash of a file, or of everything in a folder. Undefined if it cannot be read. */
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

/** One change for each file, as they are shown to the user. */
export function changesOf({ changes, sync }: PendingWrite): FileChange[] {
  const synced = new Set(sync.map(change => change.path))
  return [...changes.filter(change => change.movedFrom || !synced.has(change.path)), ...sync]
}
