import { explainFailure } from '../aliases/explain'
import type { AliasTable } from '../aliases/types'
import { isRelativeRequest } from '../base/paths'
import { readSource } from './find/in-file'
import type { RequestLocator } from './locate'
import { noteAt } from './notes'
import type { Note } from './notes'
import { readSpelling } from './spelling'

/** The aliased requests of a file that do not resolve. */
export async function checkFile(
  file: string,
  table: AliasTable,
  resolver: RequestLocator,
): Promise<{ broken: Note[]; unread: Note[] }> {
  const read = readSource(file)
  if ('fault' in read) return { broken: [], unread: [read.fault] }
  const broken: Note[] = []
  for (const request of read.requests) {
    const spelling = readSpelling(request)
    if (
      !spelling ||
      isRelativeRequest(spelling.resource) ||
      !resolver.handles(request.kind, spelling.resource)
    )
      continue
    const explanation = (await resolver.locate(request.kind, file, spelling))
      ? undefined
      : explainFailure(table, spelling.resource)
    if (explanation)
      broken.push(
        noteAt(read.source, request.start, `Cannot resolve '${request.text}'. ${explanation}`),
      )
  }
  return { broken: broken.sort((a, b) => a.line - b.line), unread: [] }
}
