import { compareText, relativePath } from '../../base/paths'

/** Something to tell the user about a place in a source file. */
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

/** One of each message on a line. */
export function uniqueNotes(notes: Note[]): Note[] {
  return [
    ...new Map(notes.map(note => [`${note.file}:${note.line} ${note.message}`, note])).values(),
  ]
}

/** Those on whose lines none of the others stands. */
export function onOtherLines(notes: Note[], others: Note[]): Note[] {
  const lines = new Set(others.map(({ file, line }) => `${file}:${line}`))
  return notes.filter(({ file, line }) => !lines.has(`${file}:${line}`))
}

/** As JSON output gives a note. */
export interface JsonNote {
  file: string
  line: number
  reason: string
}

export function reportNote({ file, line, message }: Note, projectDir: string): JsonNote {
  return { file: relativePath(projectDir, file), line, reason: message }
}
