import path from 'node:path'
import { AutoAliasError } from '../../base/errors'
import { hashOf } from '../../base/hash'
import { relativePath } from '../../base/paths'
import { valueAt } from '../../base/records'
import type { FileChange } from '../../base/text-file'
import type { Attributes } from '../attributes'
import type { RecordedMove, RunRecord } from './run'

/** A later release must read each earlier format. Format 1 is this one without `isLinked`. */
const FORMAT = 2

/** The message says what is wrong with the entry, and whoever catches it adds the file. */
export class UnreadableEntry extends AutoAliasError {}

/**
 * A run in the journal's JSON. Paths are relative to the project, which may be moved. Bytes are in
 * Base64.
 */
interface StoredRun extends Pick<RunRecord, 'id' | 'command' | 'time' | 'madeFolders'> {
  edits: StoredEdit[]
  sync: StoredEdit[]
  moves: RecordedMove[]
  attributes: [string, Attributes][]
}

interface StoredEdit {
  path: string
  before?: string
  after?: string
}

export function printEntry(run: RunRecord, projectDir: string): string {
  const shorten = (fsPath: string): string => relativePath(projectDir, fsPath)
  const storeEdit = ({ path: file, before, after }: FileChange): StoredEdit => ({
    path: shorten(file),
    before: before?.toString('base64'),
    after: after?.toString('base64'),
  })
  const stored: StoredRun = {
    ...run,
    edits: run.edits.map(storeEdit),
    sync: run.sync.map(storeEdit),
    moves: run.moves.map(move => ({ ...move, from: shorten(move.from), to: shorten(move.to) })),
    madeFolders: run.madeFolders.map(shorten),
    attributes: [...run.attributes].map(([fsPath, attributes]) => [shorten(fsPath), attributes]),
  }
  return JSON.stringify({ format: FORMAT, hash: hashOf(JSON.stringify(stored)), run: stored })
}

export function parseEntry(text: string, projectDir: string): RunRecord {
  const stored = checkedRunIn(text)
  const locate = (fsPath: string): string => path.resolve(projectDir, fsPath)
  const bytesOf = (encoded: string | undefined): Buffer | undefined =>
    encoded === undefined ? undefined : Buffer.from(encoded, 'base64')
  const readEdit = ({ path: file, before, after }: StoredEdit): FileChange => ({
    path: locate(file),
    before: bytesOf(before),
    after: bytesOf(after),
  })
  return {
    ...stored,
    edits: stored.edits.map(readEdit),
    sync: stored.sync.map(readEdit),
    moves: stored.moves.map(move => ({ ...move, from: locate(move.from), to: locate(move.to) })),
    madeFolders: stored.madeFolders.map(locate),
    attributes: new Map(stored.attributes.map(([fsPath, given]) => [locate(fsPath), given])),
  }
}

function checkedRunIn(text: string): StoredRun {
  let entry: unknown
  try {
    entry = JSON.parse(text)
  } catch {
    throw new UnreadableEntry('is damaged')
  }
  const [format, hash, run] = ['format', 'hash', 'run'].map(key => valueAt(entry, [key]))
  if (typeof format === 'number' && format > FORMAT) {
    throw new UnreadableEntry(
      `is from a later release (format ${format}). Upgrade the plugin to use it`,
    )
  }
  // The hash is checked, since even one wrong byte would be written into the user's file.
  if ((format !== 1 && format !== FORMAT) || !run || hash !== hashOf(JSON.stringify(run)))
    throw new UnreadableEntry('is damaged')
  return run as StoredRun
}
