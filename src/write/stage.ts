import fs from 'node:fs'
import path from 'node:path'
import { AutoAliasError, codeOf } from '../base/errors'
import type { Listings } from '../base/listings'
import type { Move } from '../base/moves'
import { ancestorsOf, foldName, isFolder, relativePath, statOf } from '../base/paths'
import { isSameBytes, type FileChange } from '../base/text-file'
import { setAttributes, type Attributes } from './attributes'
import { draftOf, removeDraft } from './drafts'
import { flushFoldersOf } from './flush'
import { renameExactly } from './rename'
import { CHANGED_MEANWHILE, Replacement } from './replace'

/** What the changes of one write share. */
export interface Staging {
  projectDir: string
  runId: string
  /** The attributes of the files and folders that an undo restores. */
  attributes?: Map<string, Attributes>
  /** For each step so far, the function that reverses it if a later one fails. */
  rollbacks: (() => void)[]
  madeFolders: string[]
  listings: Listings
}

export interface StagedEdit {
  /** The file, or the target of its link. */
  target: string
  /** Missing where there is nothing to write. */
  draft?: string
  replacement?: Replacement
}

const REFUSED_CODES = ['EACCES', 'EPERM', 'EROFS']
const TAKEN = 'something is there already'

/** Checks the change of a file's content, and writes its draft. */
export function stageEdit({ path: file, before, after }: FileChange, staging: Staging): StagedEdit {
  const own = fs.lstatSync(file, { throwIfNoEntry: false })
  const stats = own?.isSymbolicLink() ? statOf(file) : own
  if (own && !stats) throw new Error('it is a link to a file that does not exist')
  // A symlink's target is written, so that the link stays a link.
  const target = own?.isSymbolicLink() ? fs.realpathSync(file) : file
  const onDisk = stats && fs.readFileSync(file)
  // Another program, such as `serve`, got there first.
  if (isSameBytes(onDisk, after)) return { target }
  if (!isSameBytes(onDisk, before)) throw new Error(CHANGED_MEANWHILE)
  if (stats && (stats.mode & 0o222) === 0)
    throw new Error('it is read-only, so make it writable and run the command again')
  if (stats) fs.accessSync(file, fs.constants.W_OK)

  const attributes = stats ?? staging.attributes?.get(file)
  const draft = draftOf(target, staging.runId)
  if (!stats) makeFolder(path.dirname(target), staging)
  staging.rollbacks.push(() => removeDraft(draft))
  let isInPlace = false
  if (after) {
    writeInto(path.dirname(target), staging, () =>
      fs.writeFileSync(draft, after, { mode: attributes?.mode }),
    )
    const keepsOwners = !attributes || setAttributes(draft, attributes)
    isInPlace = stats !== undefined && (stats.nlink > 1 || !keepsOwners)
  } else {
    requireWritable(path.dirname(target), staging)
  }
  const replacement = new Replacement({ file: target, before, after, draft, attributes, isInPlace })
  staging.rollbacks.push(() => replacement.rollBack(relativePath(staging.projectDir, file)))
  return { target, draft: after && draft, replacement }
}

/** Checks and prepares a move. Its destination may be a path that another move is `leaving`. */
export function stageMove({ from, to }: Move, leaving: Set<string>, staging: Staging): void {
  if (!leaving.has(foldName(to)) && staging.listings.isTaken(to, from)) throw new Error(TAKEN)
  makeFolder(path.dirname(to), staging)
  // A folder that changes its parent must be writable itself, since it holds the `..` link.
  const changesParent = fs.lstatSync(from).isDirectory() && path.dirname(from) !== path.dirname(to)
  for (const folder of [path.dirname(from), path.dirname(to), ...(changesParent ? [from] : [])])
    requireWritable(folder, staging)
}

/** Makes a move, and returns the function that reverses it. */
export function makeMove({ from, to }: Move, runId: string): () => void {
  moveToFreePath(from, to, runId)
  return () => {
    moveToFreePath(to, from, runId)
    // Flushed before the folder that the file has left is removed.
    flushFoldersOf([from, to])
  }
}

/** A rename would replace a file that was saved there a moment ago. */
function moveToFreePath(from: string, to: string, runId: string): void {
  if (foldName(from) !== foldName(to) && statOf(to)) throw new Error(TAKEN)
  renameExactly(from, to, runId)
}

function makeFolder(folder: string, staging: Staging): void {
  if (isFolder(folder)) return
  const missing = ancestorsOf(folder).filter(ancestor => !isFolder(ancestor))
  for (const fsPath of missing.reverse()) {
    const attributes = staging.attributes?.get(fsPath)
    writeInto(path.dirname(fsPath), staging, () =>
      fs.mkdirSync(fsPath, { recursive: true, mode: attributes?.mode }),
    )
    staging.rollbacks.push(() => fs.rmdirSync(fsPath))
    staging.madeFolders.push(fsPath)
    if (attributes) setAttributes(fsPath, attributes)
  }
}

function requireWritable(folder: string, staging: Staging): void {
  writeInto(folder, staging, () => fs.accessSync(folder, fs.constants.W_OK))
}

/** The system's own message would name a draft, which the user has never seen. */
function writeInto(folder: string, { projectDir }: Staging, write: () => void): void {
  try {
    write()
  } catch (error) {
    if (!REFUSED_CODES.includes(codeOf(error))) throw error
    const name = folder === projectDir ? 'of the project' : relativePath(projectDir, folder)
    throw new AutoAliasError(
      `the folder ${name} is read-only, so make it writable and run the command again`,
    )
  }
}
