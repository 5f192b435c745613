// Unescapes text in each notation. Anything that is not a valid escape stays as it is.

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** Unescapes `\u7ec4`, `\x20` and `\'`, as in scripts and JSON. */
export function unescapeScript(text: string): string {
  return text.replace(
    /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gi,
    (_escape, long, unit, byte, plain) => plain ?? characterOf(long ?? unit ?? byte),
  )
}

/** Unescapes `\7ec4 ` and `\ `. */
export function unescapeCss(text: string): string {
  return text.replace(
    /\\(?:([\da-f]{1,6}) ?|(.))/gi,
    (_escape, code, plain) => plain ?? characterOf(code),
  )
}

/** Unescapes `%20`. */
export function unescapeUrl(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, escapes => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
}

/** Unescapes `&amp;` and `&#39;`. */
export function unescapeHtml(text: string): string {
  return text.replace(
    /&(?:(amp|lt|gt|quot|apos)|#(\d{1,6})|#x([\da-f]{1,5}));/g,
    (entity, name, decimal, hex) => {
      if (name) return ENTITIES[name] ?? entity
      return decimal ? String.fromCodePoint(Number(decimal)) : characterOf(hex)
    },
  )
}

function characterOf(hex: string): string {
  const code = parseInt(hex, 16)
  return code <= 0x10ffff ? String.fromCodePoint(code) : '\ufffd'
}
