import fs from 'node:fs'
import path from 'node:path'

/** Captured before the guard or the recorder patches `fs`. */
const { closeSync, fstatSync, openSync, readSync, writeSync } = fs

/** The paths in the overlay, the blocked command lines, and the paths that were used. */
type ListName = 'overlay' | 'blocked' | 'used'

/** A list in the scratch folder, which all guarded processes of one run append to. */
export class SharedList {
  private readonly handle: number
  private readUpTo = 0

  constructor(scratch: string, name: ListName) {
    this.handle = openSync(path.join(scratch, `${name}.list`), 'a+')
  }

  add(item: string): void {
    writeSync(this.handle, `${item}\0`)
  }

  /** The items that any process has added since the last call. */
  readNew(): string[] {
    const length = fstatSync(this.handle).size - this.readUpTo
    if (length === 0) return []
    const bytes = Buffer.alloc(length)
    readSync(this.handle, bytes, 0, length, this.readUpTo)
    const whole = bytes.lastIndexOf(0) + 1
    this.readUpTo += whole
    return bytes.toString('utf8', 0, whole).split('\0').slice(0, -1)
  }

  close(): void {
    closeSync(this.handle)
  }
}

export function readList(scratch: string, name: ListName): string[] {
  const list = new SharedList(scratch, name)
  const items = list.readNew()
  list.close()
  return [...new Set(items)]
}

/** The command lines that the guard has blocked. */
export const readBlockedPrograms = (scratch: string): string[] => readList(scratch, 'blocked')
