// Each of these gives the text that a notation stands for. What is no escape stays as it is.

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** `\u7ec4`, `\x20` and `\'`, as in scripts and JSON. */
export function unescapeScript(text: string): string {
  return text.replace(
    /\\(?:u\{([\da-f]{1,5})\}|u([\da-f]{4})|x([\da-f]{2})|(.))/gi,
    (_escape, long, unit, byte, plain) => plain ?? characterOf(long ?? unit ?? byte),
  )
}

/** `\7ec4 ` and `\ `. */
export function unescapeCss(text: string): string {
  return text.replace(
    /\\(?:([\da-f]{1,6}) ?|(.))/gi,
    (_escape, code, plain) => plain ?? characterOf(code),
  )
}

/** `%20`. */
export function unescapeUrl(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, escapes => {
    try {
      return decodeURIComponent(escapes)
    } catch {
      return escapes
    }
  })
}

/** `&amp;` and `&#39;`. */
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
