/** The width of the narrowest terminal in common use. */
const WIDTH = 80
const INDENT = '    '

/** Breaks a text between its words. Each line starts with `indent`. */
export function wrap(text: string, indent = ''): string {
  const room = WIDTH - indent.length - 1
  const lines = text.match(new RegExp(`\\S.{0,${room - 1}}(?= |$)|\\S+`, 'g')) ?? []
  return lines.map(line => indent + line).join('\n')
}

/** An indented table of names and texts. A long text goes on below itself. */
export function formatColumns(rows: Record<string, string>): string {
  const width = Math.max(...Object.keys(rows).map(({ length }) => length))
  return Object.entries(rows)
    .map(([name, text]) => {
      const start = `${INDENT}${name.padEnd(width)}  `
      return start + wrap(text, ' '.repeat(start.length)).trimStart()
    })
    .join('\n')
}
