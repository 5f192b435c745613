import { compareText, relativePath } from '../../base/paths'

/** A message for the user about a line of a file. */
export interface Note {
  file: string
  line: number
  message: string
}

export function compareNotes(a: Note, b: Note): number {
  return compareText(a.file, b.file) || a.line - b.line
}

export function formatNote({ file, line, message }: Note, projectDir: string): string {
  return `${relativePath(projectDir, file)}:${line}  ${message}`
}

/** Keeps one note for each message on a line. */
export function uniqueNotes(notes: Note[]): Note[] {
  return [
    ...new Map(notes.map(note => [`${note.file}:${note.line} ${note.message}`, note])).values(),
  ]
}

/** The notes on lines that none of `others` is on. */
export function onOtherLines(notes: Note[], others: Note[]): Note[] {
  const lines = new Set(others.map(({ file, line }) => `${file}:${line}`))
  return notes.filter(({ file, line }) => !lines.has(`${file}:${line}`))
}

/** A note in JSON output. */
export interface JsonNote {
  file: string
  line: number
  reason: string
}

export function reportNote({ file, line, message }: Note, projectDir: string): JsonNote {
  return { file: relativePath(projectDir, file), line, reason: message }
}
