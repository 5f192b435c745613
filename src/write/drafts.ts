import { randomBytes } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { hashOf } from '../base/hash'
import { foldName, isFile } from '../base/paths'
import { flushFoldersOf, writeFlushed } from './flush'

// A run's temporary files carry its id, so that they can be found after a kill.

const DRAFT_NAME = /^\.auto-alias-[\da-f-]+\.(tmp|writing|replaced)$/

export function newRunId(): string {
  return randomBytes(6).toString('hex')
}

/** The temporary file for a file's new content. */
export function draftOf(file: string, runId: string): string {
  const name = `.auto-alias-${runId}-${hashOf(path.basename(file)).slice(0, 12)}.tmp`
  return path.join(path.dirname(file), name)
}

/**
 * The temporary path for a rename that changes only letter case. It is not hidden, since it holds
 * the user's only copy.
 */
export function tempPathOf(file: string, runId: string): string {
  return path.join(path.dirname(file), `${foldName(path.basename(file))}.renaming-${runId}`)
}

/** The temporary path in a swap or a chain, beside the file's path before the run. */
export function linkedTempPathOf(origin: string, runId: string): string {
  return `${origin}.moving-${runId}`
}

export function isDraft(file: string): boolean {
  return DRAFT_NAME.test(path.basename(file))
}

/** The hard link that keeps the old content while a draft replaces it. */
export function replacedOf(draft: string): string {
  return draft.replace(/tmp$/, 'replaced')
}

/**
 * Overwrites a file that a rename must not replace. The draft stays until the file is complete.
 * `onStart` runs just before the file is touched.
 */
export function copyInPlace(draft: string, file: string, onStart: () => void): void {
  const whole = whileWriting(draft)
  fs.renameSync(draft, whole)
  flushFoldersOf([whole])
  const content = fs.readFileSync(whole)
  onStart()
  writeFlushed(file, content)
  fs.rmSync(whole)
}

/** Finishes an in-place write that a kill has cut short. */
export function completeCutWrite(file: string, runId: string): void {
  const whole = whileWriting(draftOf(file, runId))
  if (!isFile(whole) || !isFile(file)) return
  const wanted = fs.readFileSync(whole)
  if (isCutShort(fs.readFileSync(file), wanted)) writeFlushed(file, wanted)
}

/**
 * Whether the content is a prefix of the whole. After a power cut, zeros may stand for the rest.
 */
export function isCutShort(content: Buffer, whole: Buffer): boolean {
  let end = content.length
  while (end > 0 && content[end - 1] === 0) end--
  return whole.subarray(0, end).equals(content.subarray(0, end))
}

export function removeDraft(draft: string): void {
  for (const fsPath of [draft, whileWriting(draft)].filter(isFile)) fs.rmSync(fsPath)
}

function whileWriting(draft: string): string {
  return draft.replace(/tmp$/, 'writing')
}
