import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { hashOf } from '../base/hash'
import { foldName, isFile } from '../base/paths'

// A run's temporary files are named by its id, so that they can be found after a kill.

const DRAFT_NAME = /^\.auto-alias-[\da-f-]+\.(tmp|writing)$/

export function newRunId(): string {
  return randomBytes(6).toString('hex')
}

/** The place for a file's new content. */
export function draftOf(file: string, runId: string): string {
  const name = `.auto-alias-${runId}-${hashOf(path.basename(file)).slice(0, 12)}.tmp`
  return path.join(path.dirname(file), name)
}

/** Where a file waits in a rename of letter case alone. Not hidden: it is the user's only copy. */
export function stopoverOf(file: string, runId: string): string {
  return path.join(path.dirname(file), `${foldName(path.basename(file))}.renaming-${runId}`)
}

export function isDraft(file: string): boolean {
  return DRAFT_NAME.test(path.basename(file))
}

/** For a file that a rename must not replace. The draft stays until the file is whole. */
export function copyInPlace(draft: string, file: string): void {
  const whole = whileWriting(draft)
  fs.renameSync(draft, whole)
  fs.writeFileSync(file, fs.readFileSync(whole))
  fs.rmSync(whole)
}

/** Where a kill has cut a write in place short. */
export function completeCutWrite(file: string, runId: string): void {
  const whole = whileWriting(draftOf(file, runId))
  if (!isFile(whole) || !isFile(file)) return
  const [written, wanted] = [fs.readFileSync(file), fs.readFileSync(whole)]
  if (wanted.subarray(0, written.length).equals(written)) fs.writeFileSync(file, wanted)
}

export function removeDraft(file: string, runId: string): void {
  const draft = draftOf(file, runId)
  for (const place of [draft, whileWriting(draft)].filter(isFile)) fs.rmSync(place)
}

function whileWriting(draft: string): string {
  return draft.replace(/tmp$/, 'writing')
}
