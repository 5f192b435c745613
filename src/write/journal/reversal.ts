import fs from 'node:fs'
import path from 'node:path'
import { decode } from '../../base/encoding'
import { AutoAliasError, messageOf } from '../../base/errors'
import { ancestorsOf, foldName, isFile, relativePath, statOf } from '../../base/paths'
import { isSameBytes, type FileChange } from '../../base/text-file'
import { withEol } from '../../syntax/layout'
import { isCutShort, linkedTempPathOf } from '../drafts'
import { CurrentPaths } from './current-paths'
import type { Journal, RecordedRun } from './journal'
import { reverseMerge } from './reverse-merge'
import { changesOf, hashOfPath, type RunRecord } from './run'

/** The changes that revert a run, given what is on disk now. */
export interface Reversal {
  changes: FileChange[]
  /** What the user should know about work that was done since the run. */
  remarks: string[]
  /**
   * Whether the editor files have changed since the run, so that a sync must update them instead.
   */
  needsSync: boolean
}

/** A run cannot be reverted, and nothing was changed. The message is only the reason. */
export class Obstacle extends AutoAliasError {}

const MAX_OBSTACLES = 5
const NOT_ON_DISK =
  "none of that command's changes are on disk. They were reverted, or are on another branch."

/** The result of reversing one edit or move. */
interface StepReversal {
  change?: FileChange
  obstacle?: string
  remark?: string
}

/**
 * Plans the revert from what is on disk, not from how far the run got. So it serves a run that
 * finished, one that was killed, and one whose undo was killed. Throws an `Obstacle` if any work
 * would be lost.
 */
export function planReversal(journal: Journal, { run, entry }: RecordedRun): Reversal {
  const nameOf = (fsPath: string): string => relativePath(journal.app.projectDir, fsPath)
  const currentPaths = new CurrentPaths(journal, run)
  if (entry.isFinished && seemsUnmade(run, currentPaths)) throw new Obstacle(NOT_ON_DISK)
  const moves = reverseMoves({ run, entry }, currentPaths, nameOf)
  const { edits, needsSync } = editsToReverse(run, currentPaths)
  const outcomes = [...edits.map(edit => reverseEdit(edit, nameOf(edit.path))), ...moves]
  const obstacles = outcomes.flatMap(({ obstacle }) => obstacle ?? [])
  if (obstacles.length > 0) {
    const more =
      obstacles.length > MAX_OBSTACLES ? `; and ${obstacles.length - MAX_OBSTACLES} more` : ''
    throw new Obstacle(`${obstacles.slice(0, MAX_OBSTACLES).join('; ')}${more}.`)
  }
  const changes = outcomes.flatMap(({ change }) => change ?? [])
  if (entry.isFinished && !reversesAny(run, changes)) throw new Obstacle(NOT_ON_DISK)
  return {
    changes,
    remarks: outcomes.flatMap(({ remark }) => remark ?? []),
    needsSync,
  }
}

/**
 * Whether a swap was never made here. On another branch both names exist too, and the files may
 * differ, so the edits must tell.
 */
function seemsUnmade({ edits, moves }: RunRecord, { currentPathOf }: CurrentPaths): boolean {
  return (
    moves.some(({ isLinked }) => isLinked) &&
    edits.some(({ path: file, before }) => isSameBytes(bytesOf(file), before)) &&
    !edits.some(({ path: file, after }) => isSameBytes(bytesOf(currentPathOf(file)), after)) &&
    !moves.some(({ to, hashes }) => hashes?.includes(hashOfPath(to) ?? ''))
  )
}

/**
 * Whether the changes revert anything. The editor files count only if the run did nothing else:
 * git may ignore them, so they survive a change of branch.
 */
function reversesAny({ edits, moves, sync }: RunRecord, changes: FileChange[]): boolean {
  if (edits.length + moves.length === 0) return true
  const edited = new Set(edits.map(edit => edit.path))
  const isOfSyncAlone = (fsPath: string): boolean =>
    !edited.has(fsPath) && sync.some(edit => edit.path === fsPath)
  return changes.some(change => !isOfSyncAlone(change.path))
}

/**
 * The edits to reverse, each at its file's current path. The generated file records which config
 * keys are ours, so the editor files are reverted together or not at all.
 */
function editsToReverse(
  run: RunRecord,
  { currentPathOf }: CurrentPaths,
): { edits: FileChange[]; needsSync: boolean } {
  const atCurrentPath = (edit: FileChange): FileChange => ({
    ...edit,
    path: currentPathOf(edit.path),
  })
  const sync = run.sync.map(atCurrentPath)
  const needsSync = !sync.every(edit => isUntouched(edit, bytesOf(edit.path)))
  const edits = changesOf({ changes: run.edits.map(atCurrentPath), sync: needsSync ? [] : sync })
  return { edits, needsSync }
}

function reverseMoves(
  { run, entry }: RecordedRun,
  { paths, listings }: CurrentPaths,
  nameOf: (fsPath: string) => string,
): StepReversal[] {
  const leaving = new Set(
    [...paths].flatMap(([{ isLinked }, fsPath]) => (isLinked ? foldName(fsPath) : [])),
  )
  return run.moves.map(move => {
    const { from, to, hashes, isLinked } = move
    const fsPath = paths.get(move)
    if (!fsPath) {
      // After a kill, the file may never have moved, and may have been edited since.
      const isSameFile = !entry.isFinished || (hashes?.includes(hashOfPath(from) ?? '') ?? true)
      return listings.has(from) && isSameFile
        ? {}
        : { obstacle: `${nameOf(to)} is gone, so it cannot go back to ${nameOf(from)}` }
    }
    const isTaken = !leaving.has(foldName(from)) && listings.isTaken(from, fsPath)
    const inTheWay = isTaken ? from : ancestorsOf(path.dirname(from)).find(isFile)
    if (inTheWay)
      return {
        obstacle: `${nameOf(fsPath)} cannot go back, because ${nameOf(inTheWay)} is taken, so remove or rename one of the two`,
      }
    const tempPath = isLinked && linkedTempPathOf(from, run.id)
    return { change: { path: from, movedFrom: fsPath, tempPath } }
  })
}

function reverseEdit(edit: FileChange, name: string): StepReversal {
  const { path: file, before, after } = edit
  if (statOf(file)?.isDirectory()) return { obstacle: `${name} is a folder now` }
  const present = bytesOf(file)
  const changeTo = (bytes: Buffer | undefined): StepReversal =>
    isSameBytes(present, bytes) ? {} : { change: { path: file, before: present, after: bytes } }
  if (isUntouched(edit, present)) return changeTo(before)
  if (!present) return { remark: `${name} has been removed since, and was not restored.` }
  if ([before, after].some(whole => whole && wasCutOff(present, whole)))
    return {
      ...changeTo(before),
      remark: `${name} was empty or cut short, and was restored.`,
    }
  if (!after) return { obstacle: `${name} cannot be restored, because another file has its path` }
  if (!before) {
    const [now, written] = [present, after].map(bytes => withEol(decode(bytes).text, '\n'))
    return now === written
      ? changeTo(undefined)
      : { obstacle: `${name} has changed since it was created` }
  }

  const { text, encode } = decode(present)
  const result = reverseMerge(decode(before).text, decode(after).text, text)
  if ('line' in result)
    return {
      obstacle: `${name} has changed since, in text that the command wrote near line ${result.line}`,
    }
  const remark =
    result.stillUsed.length > 0
      ? `${name} has ${result.stillUsed.join(' and ')} in lines that were written since. Change those by hand.`
      : undefined
  return { ...changeTo(encode(result.text)), remark }
}

/**
 * Whether a crash cut the file: it is empty, or ends within a line. Missing whole lines were
 * deleted on purpose.
 */
function wasCutOff(present: Buffer, whole: Buffer): boolean {
  const atCut = whole.toString('latin1', Math.max(0, present.length - 1), present.length + 1)
  const endsWithLine =
    present.length > 0 && present[present.length - 1] !== 0 && /[\r\n]/.test(atCut)
  return !endsWithLine && isCutShort(present, whole)
}

export function isUntouched({ before, after }: FileChange, present: Buffer | undefined): boolean {
  return isSameBytes(present, before) || isSameBytes(present, after)
}

export function bytesOf(file: string): Buffer | undefined {
  try {
    return isFile(file) ? fs.readFileSync(file) : undefined
  } catch (error) {
    throw new Obstacle(`${messageOf(error)}.`)
  }
}
