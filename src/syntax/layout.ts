export function eolOf(text: string): string {
  return /\r\n|\n|\r/.exec(text)?.[0] ?? '\n'
}

export function withEol(text: string, eol: string): string {
  return text.replace(/\r?\n/g, eol)
}

/** One level of indentation: that of the first indented line outside a comment. */
export function indentOf(text: string): string | undefined {
  const code = text.replace(/^[ \t]*(\/\*[^]*?\*\/|<!--[^]*?-->|\/\/.*)/gm, '')
  return /^(\t| {2,})[ \t]*[^\s*]/m.exec(code)?.[1]
}

/** Turns code that is indented by two spaces into code that is indented by `unit`. */
export function reindent(text: string, unit: string): string {
  return text.replace(/^(?: {2})+/gm, spaces => unit.repeat(spaces.length / 2))
}

export function lineStartOf(text: string, offset: number): number {
  let start = offset
  while (start > 0 && text[start - 1] !== '\n' && text[start - 1] !== '\r') start--
  return start
}

/** The white space at the start of the line that holds the offset. */
export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(lineStartOf(text, offset), offset))?.[0] ?? ''
}

/** The line and column of an offset, both counted from 1. */
export function positionOf(text: string, offset: number): { line: number; column: number } {
  return {
    line: text.slice(0, offset).split(/\r\n|\n|\r/).length,
    column: offset - lineStartOf(text, offset) + 1,
  }
}

export function splice(text: string, start: number, end: number, replacement: string): string {
  return text.slice(0, start) + replacement + text.slice(end)
}
