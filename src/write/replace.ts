import fs from 'node:fs'
import { codeOf } from '../base/errors'
import { isSameBytes } from '../base/text-file'
import { setAttributes, type Attributes } from './attributes'
import { copyInPlace, isCutShort, replacedOf } from './drafts'
import { writeFlushed } from './flush'
import { renameWithRetries, withRetries } from './rename'

export const CHANGED_MEANWHILE = 'it changed in the meantime, so run the command again'

/** The change of one file's content. `before` is missing for a new file, `after` for a deleted one. */
export interface ContentChange {
  /** The real path, never a link. */
  file: string
  before?: Buffer
  after?: Buffer
  /** The temporary file that holds `after`. */
  draft: string
  attributes?: Attributes
  /** Set if a rename would separate the file from its other hard links, or change its owner. */
  isInPlace: boolean
}

/**
 * Replaces a file's content safely. An editor may save at any moment, even into the file that was
 * just replaced. So the old file keeps a hard link until it is confirmed unchanged.
 */
export class Replacement {
  private readonly replaced: string
  private isKept = false
  private isMade = false

  constructor(private readonly change: ContentChange) {
    this.replaced = replacedOf(change.draft)
  }

  commit(): void {
    const { file, before, after, draft, isInPlace } = this.change
    if (isInPlace) {
      return copyInPlace(draft, file, () => {
        this.requireUnchanged(file)
        this.isMade = true
      })
    }
    if (before) this.keep()
    withRetries(() => {
      this.requireUnchanged(file)
      if (after) fs.renameSync(draft, file)
      else fs.unlinkSync(file)
    })
    this.isMade = true
  }

  /** Throws if a save has gone into the file that was replaced. */
  confirm(): void {
    if (this.isKept) this.requireUnchanged(this.replaced)
    this.release()
  }

  /**
   * Restores the replaced file, with any save that went into it. If the new file was saved since,
   * it stays and this throws.
   */
  rollBack(name: string): void {
    const { file, before, after, draft, attributes, isInPlace } = this.change
    if (!this.isMade) return this.release()
    const present = contentOf(file)
    const isCut = isInPlace && present && after && isCutShort(present, after)
    if (!isSameBytes(present, after) && !isCut) {
      this.release()
      throw new Error(`${name} was saved since`)
    }
    if (!before) return fs.rmSync(file)
    if (isInPlace) return writeFlushed(file, before)
    if (this.isKept) return renameWithRetries(this.replaced, file)
    writeFlushed(draft, before, attributes?.mode)
    if (attributes) setAttributes(draft, attributes)
    renameWithRetries(draft, file)
  }

  private keep(): void {
    try {
      fs.linkSync(this.change.file, this.replaced)
      this.isKept = true
    } catch {
      // Without hard links, the check just before the rename has to do.
    }
  }

  private release(): void {
    if (this.isKept) withRetries(() => fs.unlinkSync(this.replaced))
    this.isKept = false
  }

  private requireUnchanged(fsPath: string): void {
    if (!isSameBytes(contentOf(fsPath), this.change.before)) throw new Error(CHANGED_MEANWHILE)
  }
}

function contentOf(file: string): Buffer | undefined {
  try {
    return fs.readFileSync(file)
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return undefined
    throw error
  }
}
