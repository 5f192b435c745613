import fs from 'node:fs'
import path from 'node:path'
import { AutoAliasError } from '../base/errors'
import { ancestorsOf, isFolder, isTaken, relativePath, statOf } from '../base/paths'
import { giveAttributes } from './attributes'
import type { Attributes } from './attributes'
import { removeDraft, copyInPlace, draftOf } from './drafts'
import { renameExactly, renamePatiently } from './rename'
import { isSameBytes } from './text-file'
import type { FileChange } from './text-file'

/** What the changes of one write share. */
export interface Staging {
  projectDir: string
  runId: string
  /** Of the files and folders that come back. */
  attributes?: Map<string, Attributes>
  /** For each step so far, what reverses it if a later one fails. */
  rollbacks: (() => void)[]
}

type Commit = () => void

const REFUSED_CODES = ['EACCES', 'EPERM', 'EROFS']

/** Checks and prepares one change, and returns what completes it. */
export function stage(change: FileChange, staging: Staging): Commit {
  return change.movedFrom
    ? stageMove(change.movedFrom, change.path, staging)
    : stageContent(change, staging)
}

function stageContent({ path: file, before, after }: FileChange, staging: Staging): Commit {
  const stats = statOf(file)
  if (!stats && fs.lstatSync(file, { throwIfNoEntry: false }))
    throw new Error('it is a link to a file that does not exist')
  const onDisk = stats && fs.readFileSync(file)
  // Another program, such as `serve`, got there first.
  if (isSameBytes(onDisk, after)) return () => {}
  if (!isSameBytes(onDisk, before))
    throw new Error('it changed in the meantime, so run the command again')
  if (stats && (stats.mode & 0o222) === 0)
    throw new Error('it is read-only, so make it writable and run the command again')
  if (stats) fs.accessSync(file, fs.constants.W_OK)

  // Through a symlink, so that the link stays a link.
  const target = stats ? fs.realpathSync(file) : file
  const { rollbacks } = staging
  const restore = (): void =>
    before
      ? fs.writeFileSync(target, before, { mode: stats?.mode })
      : fs.rmSync(target, { force: true })
  if (!after) {
    requireWritable(path.dirname(target), staging)
    return () => {
      fs.unlinkSync(target)
      rollbacks.push(restore)
    }
  }

  const attributes = stats ?? staging.attributes?.get(file)
  const draft = writeDraft(target, after, attributes?.mode, staging)
  const keepsOwners = !attributes || giveAttributes(draft, attributes)
  // A rename would part the file from its other hard links, or from its owner.
  if (stats && (stats.nlink > 1 || !keepsOwners)) {
    return () => {
      rollbacks.push(restore)
      copyInPlace(draft, target)
    }
  }
  return () => {
    renamePatiently(draft, target)
    rollbacks.push(restore)
  }
}

function stageMove(from: string, to: string, staging: Staging): Commit {
  if (isTaken(to, from)) throw new Error('something is there already')
  makeFolder(path.dirname(to), staging)
  // A folder holds the link to its parent.
  const changesParent = fs.lstatSync(from).isDirectory() && path.dirname(from) !== path.dirname(to)
  for (const folder of [path.dirname(from), path.dirname(to), ...(changesParent ? [from] : [])])
    requireWritable(folder, staging)
  return () => {
    renameExactly(from, to, staging.runId)
    staging.rollbacks.push(() => renameExactly(to, from, staging.runId))
  }
}

function writeDraft(
  target: string,
  content: Buffer,
  mode: number | undefined,
  staging: Staging,
): string {
  const folder = path.dirname(target)
  makeFolder(folder, staging)
  const draft = draftOf(target, staging.runId)
  staging.rollbacks.push(() => removeDraft(target, staging.runId))
  writeInto(folder, staging, () => fs.writeFileSync(draft, content, { mode }))
  return draft
}

function makeFolder(folder: string, staging: Staging): void {
  const missing = ancestorsOf(folder).filter(ancestor => !isFolder(ancestor))
  for (const place of missing.reverse()) {
    const attributes = staging.attributes?.get(place)
    writeInto(path.dirname(place), staging, () =>
      fs.mkdirSync(place, { recursive: true, mode: attributes?.mode }),
    )
    staging.rollbacks.push(() => fs.rmdirSync(place))
    if (attributes) giveAttributes(place, attributes)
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
    if (!REFUSED_CODES.includes((error as NodeJS.ErrnoException).code ?? '')) throw error
    const name = folder === projectDir ? 'of the project' : relativePath(projectDir, folder)
    throw new AutoAliasError(
      `the folder ${name} is read-only, so make it writable and run the command again`,
    )
  }
}
