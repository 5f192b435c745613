import { relativePath } from '../base/paths'
import { positionOf } from '../edit/layout'

/** Something to tell the user about a place in a source file. */
export interface Note {
  file: string
  line: number
  message: string
}

export function noteAt(
  source: { path: string; text: string },
  offset: number,
  message: string,
): Note {
  return { file: source.path, line: positionOf(source.text, offset).line, message }
}

export function formatNote({ file, line, message }: Note, projectDir: string): string {
  return `${relativePath(projectDir, file)}:${line}  ${message}`
}
