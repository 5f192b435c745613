/** Whether `after` is `before` with things added, and nothing else. */
export function onlyAdds(before: string | Buffer, after: string | Buffer) {
  let kept = 0
  for (let index = 0; index < after.length; index++) if (after[index] === before[kept]) kept++
  return kept === before.length
}

/** 中文, in a code page that is not UTF-8. */
export const GBK = Buffer.from([0xd6, 0xd0, 0xce, 0xc4])

/** Ways to save a text. Each `§` stands in a comment, for characters outside ASCII. */
export const ENCODINGS: Record<string, (text: string) => Buffer> = {
  'UTF-8': text => Buffer.from(text),
  CRLF: text => Buffer.from(text.replaceAll('\n', '\r\n')),
  'a BOM': text => Buffer.from(`\ufeff${text}`),
  'UTF-16LE': text => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16BE': text => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  GBK: text =>
    Buffer.concat(
      text
        .split('§')
        .flatMap((part, index) => (index ? [GBK, Buffer.from(part)] : [Buffer.from(part)])),
    ),
}
