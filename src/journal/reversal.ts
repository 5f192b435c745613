import fs from 'node:fs'
import path from 'node:path'
import { Disk } from '../base/disk'
import type { Move } from '../base/disk'
import { ancestorsOf, existsAsSpelt, isFile, isTaken, relativePath, statOf } from '../base/paths'
import { stopoverOf } from '../edit/drafts'
import { decode } from '../edit/encoding'
import { takeOut } from '../edit/take-out'
import { isSameBytes } from '../edit/text-file'
import type { FileChange } from '../edit/text-file'
import type { Run } from './run'

/** What takes a run back from the disk as it is now. */
export interface Reversal {
  changes: FileChange[]
  /** Why it cannot be done, by file. */
  obstacles: string[]
  /** What the user should know of work that was done since. */
  remarks: string[]
  /** The editor's files have changed since, so they are left for a sync. */
  needsSync: boolean
}

type Outcome = Partial<Record<'obstacle' | 'remark', string> & { change: FileChange }>

/**
 * Goes by what the disk holds, and not by how far the run got. So it serves alike for a run that
 * finished, one that was killed, and one whose undo was killed.
 */
export function planReversal(run: Run, projectDir: string): Reversal {
  const nameOf = (place: string): string => relativePath(projectDir, place)
  const moves = run.moves.map(move => reverseMove(move, run.id, nameOf))
  const placeNow = placesNow(run)
  const atPresentPlace = (edit: FileChange): FileChange => ({ ...edit, path: placeNow(edit.path) })

  // The generated file records which keys of a config are ours, so these go back together or not at all.
  const sync = run.sync.map(atPresentPlace)
  const needsSync = !sync.every(isUntouched)
  const restored = needsSync ? [] : sync
  const others = run.edits
    .map(atPresentPlace)
    .filter(edit => !restored.some(synced => synced.path === edit.path))
  const edits = [...others, ...restored].map(edit => reverseEdit(edit, nameOf(edit.path)))

  const outcomes = [...edits, ...moves]
  return {
    changes: outcomes.flatMap(({ change }) => change ?? []),
    obstacles: outcomes.flatMap(({ obstacle }) => obstacle ?? []),
    remarks: outcomes.flatMap(({ remark }) => remark ?? []),
    needsSync,
  }
}

/** For a place from before the run: where its file is now. */
export function placesNow({ moves, id }: Run): (place: string) => string {
  const made = moves.map(move => ({ from: move.from, to: whereIs(move, id) ?? move.from }))
  const disk = new Disk({ moves: made.filter(({ from, to }) => from !== to) })
  return place => disk.placeAfter(place)
}

/** Undefined unless the move stands. */
function whereIs({ to }: Move, runId: string): string | undefined {
  return [to, stopoverOf(to, runId)].find(existsAsSpelt)
}

function reverseMove(move: Move, runId: string, nameOf: (place: string) => string): Outcome {
  const { from, to } = move
  const place = whereIs(move, runId)
  if (!place) {
    return existsAsSpelt(from)
      ? {}
      : { obstacle: `${nameOf(to)} is gone, so it cannot go back to ${nameOf(from)}` }
  }
  const inTheWay = isTaken(from, place) ? from : ancestorsOf(path.dirname(from)).find(isFile)
  return inTheWay
    ? { obstacle: `${nameOf(place)} cannot go back, since ${nameOf(inTheWay)} is taken` }
    : { change: { path: from, movedFrom: place } }
}

function reverseEdit({ path: file, before, after }: FileChange, name: string): Outcome {
  if (statOf(file)?.isDirectory()) return { obstacle: `${name} is a folder now` }
  const present = bytesOf(file)
  const changeTo = (bytes: Buffer | undefined): Outcome =>
    isSameBytes(present, bytes) ? {} : { change: { path: file, before: present, after: bytes } }
  if (isSameBytes(present, before) || isSameBytes(present, after)) return changeTo(before)
  if (!present) return { remark: `${name} was removed since, and stays so.` }
  if (!before) return { obstacle: `${name} has changed since it was created` }
  if (!after) return { obstacle: `${name} cannot come back, since its place is taken` }

  const { text, encode } = decode(present)
  const result = takeOut(decode(before).text, decode(after).text, text)
  if (!result) return { obstacle: `${name} has changed since, in the very lines that were edited` }
  const remark =
    result.stillUsed.length > 0
      ? `${name} has ${result.stillUsed.join(' and ')} in lines that were written since. Change those by hand.`
      : undefined
  return { ...changeTo(encode(result.text)), remark }
}

function isUntouched({ path: file, before, after }: FileChange): boolean {
  const present = bytesOf(file)
  return isSameBytes(present, before) || isSameBytes(present, after)
}

function bytesOf(file: string): Buffer | undefined {
  return isFile(file) ? fs.readFileSync(file) : undefined
}
