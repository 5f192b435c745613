import fs from 'node:fs'
import { decode } from './encoding'
import { messageOf } from './errors'

/** Enough bytes to tell a picture, a font or an archive from text. */
const SAMPLE_BYTES = 4096

export interface AnyText {
  /** Empty for a binary file. */
  text: string
  /** Why the file could not be read. */
  failure?: string
}

/** The text of a file of any type and size, to be searched and never edited. */
export function readAnyText(file: string): AnyText {
  try {
    return { text: isBinary(file) ? '' : decodeLoosely(fs.readFileSync(file)) }
  } catch (error) {
    const { code = messageOf(error) } = error as NodeJS.ErrnoException
    const isNoFile = code === 'ENOENT' || code === 'EISDIR'
    return isNoFile ? { text: '' } : { text: '', failure: `it cannot be read (${code})` }
  }
}

function isBinary(file: string): boolean {
  const sample = Buffer.alloc(SAMPLE_BYTES)
  const handle = fs.openSync(file, 'r')
  try {
    const length = fs.readSync(handle, sample)
    return !isUtf16(sample) && sample.subarray(0, length).includes(0)
  } finally {
    fs.closeSync(handle)
  }
}

function isUtf16(bytes: Buffer): boolean {
  return /^(fffe|feff)/.test(bytes.toString('hex', 0, 2))
}

/** Lossy, because keeping each byte of a legacy code page is slow and of no use to a search. */
function decodeLoosely(bytes: Buffer): string {
  return isUtf16(bytes) ? decode(bytes).text : bytes.toString('utf8').replace(/^\ufeff/, '')
}
