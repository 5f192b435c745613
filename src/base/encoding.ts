export interface Decoded {
  /** The text without its byte-order mark. */
  text: string
  /** Gives the original bytes for the original text, whatever they were. */
  encode(text: string): Buffer
}

const UTF8_BOM = Buffer.from([0xef, 0xbb, 0xbf])
/**
 * A byte that is not UTF-8 is held as this base plus the byte: a lone surrogate, which no valid
 * text has.
 */
const ESCAPE_BASE = 0xdc00
const ESCAPED_BYTE = /([\udc80-\udcff])/u

/**
 * Reads a file as its tools do (UTF-8, or UTF-16 by its mark), but keeps the bytes of a legacy code
 * page.
 */
export function decode(bytes: Buffer): Decoded {
  const mark = bytes.length >= 2 && bytes.length % 2 === 0 ? bytes.readUInt16BE(0) : 0
  if (mark === 0xfffe || mark === 0xfeff) {
    const inFileOrder = (buffer: Buffer): Buffer =>
      mark === 0xfeff ? Buffer.from(buffer).swap16() : buffer
    return {
      text: inFileOrder(bytes).toString('utf16le').slice(1),
      encode: text => inFileOrder(Buffer.from(`\ufeff${text}`, 'utf16le')),
    }
  }
  const bom = bytes.subarray(0, bytes.subarray(0, 3).equals(UTF8_BOM) ? 3 : 0)
  return {
    text: decodeUtf8(bytes.subarray(bom.length)),
    encode: text => Buffer.concat([bom, encodeUtf8(text)]),
  }
}

function decodeUtf8(bytes: Buffer): string {
  const whole = bytes.toString('utf8')
  if (!whole.includes('\ufffd')) return whole
  let text = ''
  for (let index = 0; index < bytes.length;) {
    const lead = bytes.readUInt8(index)
    const sequence = bytes.subarray(index, index + sequenceLength(lead))
    const character = sequence.toString('utf8')
    const isValid = lead < 0x80 || Buffer.from(character).equals(sequence)
    text += isValid ? character : String.fromCharCode(ESCAPE_BASE + lead)
    index += isValid ? sequence.length : 1
  }
  return text
}

/** The length in bytes of the UTF-8 character that starts with this byte. */
function sequenceLength(lead: number): number {
  if (lead < 0x80) return 1
  if (lead < 0xe0) return 2
  return lead < 0xf0 ? 3 : 4
}

function encodeUtf8(text: string): Buffer {
  return Buffer.concat(
    text
      .split(ESCAPED_BYTE)
      .map((part, index) =>
        index % 2 ? Buffer.of(part.charCodeAt(0) - ESCAPE_BASE) : Buffer.from(part),
      ),
  )
}
