import MagicString from 'magic-string'
import { AutoAliasError } from '../base/errors'
import { readTextFile, type FileChange } from '../base/text-file'
import type { Span } from '../syntax/lists'
import type { Graph } from './graph/graph'
import type { SourceFile } from './graph/request'

export interface Edit extends Span {
  text: string
}

/** A file's text before and after its edits. */
export interface Revision {
  /** The file's path in the graph. */
  file: string
  before: string
  after: string
  /** The planned edits, as spans of `before`. A linter's fixes may have changed more. */
  edits: Edit[]
}

export function revisionOf(
  { path: file, text }: Pick<SourceFile, 'path' | 'text'>,
  edits: Edit[],
): Revision {
  const edited = new MagicString(text)
  for (const edit of edits) edited.update(edit.start, edit.end, edit.text)
  return { file, before: text, after: edited.toString(), edits }
}

/** Two packages that read one file may plan the same edit of it. */
export function joinEdits(all: Map<string, Edit[]>[]): Map<string, Edit[]> {
  const joined = new Map<string, Edit[]>()
  for (const [file, edits] of all.flatMap(ofPackage => [...ofPackage])) {
    const earlier = joined.get(file) ?? []
    joined.set(file, [
      ...earlier,
      ...edits.filter(({ start }) => !earlier.some(edit => edit.start === start)),
    ])
  }
  return joined
}

/** Turns a revision into a change to the file at its current path, in the file's own encoding. */
export function changeFor(graph: Graph, { file, before, after }: Revision): FileChange[] {
  const onDisk = readTextFile(graph.table.disk.contentOf(file))
  if (onDisk.text === before) return onDisk.changeTo(after)
  throw new AutoAliasError(
    `${graph.nameOf(file)} changed in the meantime, so run the command again. No file was changed.`,
  )
}
