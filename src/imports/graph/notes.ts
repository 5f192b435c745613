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
