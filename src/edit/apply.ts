import fs from 'node:fs'
import path from 'node:path'
import { AutoAliasError, messageOf } from '../base/errors'
import { ancestorsOf, isTaken, relativePath, statOf } from '../base/paths'
import { clearDrafts, draftBeside } from './drafts'
import { renameExactly, renamePatiently } from './rename'
import { holdSignals } from './signals'
import type { FileChange } from './text-file'
import { touch } from './touch'

/** Writes all of the changes or none. This is the one place that writes to disk. */
export function applyChanges(changes: FileChange[], projectDir: string): void {
  if (changes.length === 0) return
  holdSignals()
  clearDrafts(new Set(changes.map(change => path.dirname(change.path))))
  const undo: (() => void)[] = []
  let current = projectDir
  try {
    // Whatever can fail, such as a full disk, fails here, before the first file is replaced.
    const staged = changes.map(change => {
      current = change.path
      const commit = change.movedFrom
        ? stageMove(change.movedFrom, change.path, undo)
        : stage(change, undo)
      return { change, commit }
    })
    for (const { change, commit } of staged) {
      current = change.path
      commit()
    }
  } catch (error) {
    const failures = undo.reverse().flatMap(attempt)
    const outcome =
      failures.length === 0
        ? 'No file was changed.'
        : `Restoring the other files failed too: ${failures.join('; ')}`
    throw new AutoAliasError(
      `Cannot write ${relativePath(projectDir, current)}: ${messageOf(error)}. ${outcome}`,
    )
  }
  for (const { path: place, movedFrom } of changes) {
    if (!movedFrom) continue
    touch(place)
    removeIfEmptied(path.dirname(movedFrom), projectDir)
  }
}

/** Takes back changes that were applied. */
export function revertChanges(changes: FileChange[], projectDir: string): void {
  const moves = changes.flatMap(({ path, movedFrom }) =>
    movedFrom ? [{ path: movedFrom, movedFrom: path }] : [],
  )
  const edits = changes.filter(({ movedFrom }) => !movedFrom)
  // The edits were made at the old places, so the files go back first.
  applyChanges(moves, projectDir)
  applyChanges(
    edits.map(({ path, before, after }) => ({ path, before: after, after: before })),
    projectDir,
  )
}

function attempt(step: () => void): string[] {
  try {
    step()
    return []
  } catch (error) {
    return [messageOf(error)]
  }
}

/** Checks and prepares one change, and returns what completes it. */
function stage({ path: file, before, after }: FileChange, undo: (() => void)[]): () => void {
  const stats = statOf(file)
  if (!stats && fs.lstatSync(file, { throwIfNoEntry: false }))
    throw new Error('it is a link to a file that does not exist')
  const onDisk = stats && fs.readFileSync(file)
  // Another run of the same command got there first.
  if (isSame(onDisk, after)) return () => {}
  if (!isSame(onDisk, before))
    throw new Error('it changed in the meantime, so run the command again')
  if (stats && (stats.mode & 0o222) === 0)
    throw new Error('it is read-only, so make it writable and run the command again')
  if (stats) fs.accessSync(file, fs.constants.W_OK)

  // Through a symlink, so that the link stays a link.
  const target = stats ? fs.realpathSync(file) : file
  const restore = (): void =>
    before
      ? fs.writeFileSync(target, before, { mode: stats?.mode })
      : fs.rmSync(target, { force: true })
  if (!after) {
    return () => {
      fs.unlinkSync(target)
      undo.push(restore)
    }
  }
  // A rename would part the file from its other hard links.
  const draft = stats && stats.nlink > 1 ? undefined : writeDraft(target, after, stats, undo)
  if (!draft) {
    return () => {
      undo.push(restore)
      fs.writeFileSync(target, after)
    }
  }
  return () => {
    renamePatiently(draft, target)
    undo.push(restore)
  }
}

function stageMove(from: string, to: string, undo: (() => void)[]): () => void {
  if (isTaken(to, from)) throw new Error('something is there already')
  makeFolder(path.dirname(to), undo)
  return () => {
    renameExactly(from, to)
    undo.push(() => renameExactly(to, from))
  }
}

function removeIfEmptied(folder: string, projectDir: string): void {
  // The system refuses a folder that holds anything.
  const isRemoved = folder !== projectDir && attempt(() => fs.rmdirSync(folder)).length === 0
  if (isRemoved) removeIfEmptied(path.dirname(folder), projectDir)
}

/** Undefined where a new file cannot have the owner and the group of the old one. */
function writeDraft(
  target: string,
  content: Buffer,
  like: fs.Stats | undefined,
  undo: (() => void)[],
): string | undefined {
  makeFolder(path.dirname(target), undo)
  const draft = draftBeside(target)
  undo.push(() => fs.rmSync(draft, { force: true }))
  fs.writeFileSync(draft, content, { flag: 'wx' })
  if (!like) return draft
  const { uid, gid } = fs.statSync(draft)
  const hasSameOwners = uid === like.uid && gid === like.gid
  if (!hasSameOwners && attempt(() => fs.chownSync(draft, like.uid, like.gid)).length > 0) {
    fs.rmSync(draft)
    return undefined
  }
  fs.chmodSync(draft, like.mode)
  return draft
}

function makeFolder(folder: string, undo: (() => void)[]): void {
  for (const missing of ancestorsOf(folder)
    .filter(ancestor => !fs.existsSync(ancestor))
    .reverse()) {
    fs.mkdirSync(missing, { recursive: true })
    undo.push(() => fs.rmdirSync(missing))
  }
}

function isSame(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b
}
