import fs from 'node:fs'
import path from 'node:path'
import type { App } from '../../base/command-names'
import { AutoAliasError, messageOf } from '../../base/errors'
import {
  ancestorsOf,
  entriesOf,
  isBelow,
  isFile,
  isFolder,
  relativePath,
  statOf,
} from '../../base/paths'
import { lastOf } from '../../base/records'
import type { ProjectEnv } from '../../base/shell'
import { countOf } from '../../base/wording'
import { findWorkspace } from '../../base/workspace'
import { flushFoldersOf, writeFlushed } from '../flush'
import type { TurningPoint } from '../linked'
import { renameWithRetries } from '../rename'
import { parseEntry, printEntry, UnreadableEntry } from './format'
import { journalFolderOf, makeJournalFolder } from './location'
import type { RunRecord } from './run'

const MAX_RUNS = 20
/** The state is in the name, since a rename is atomic. */
const ENTRY_NAME = /^(\d+)(\.unfinished)?\.json$/

/** The journal file of one run. */
export interface JournalEntry {
  number: number
  isFinished: boolean
}

/** Whether files are at their paths from before a run, or at those from after it. */
type Side = 'old' | 'new'

export interface RecordedRun {
  entry: JournalEntry
  run: RunRecord
}

/**
 * A workspace has one journal, at its top. A package's own journal, from an earlier release, is
 * used while it still has a run to undo first.
 */
export function openJournal(app: App & Pick<ProjectEnv, 'workspace'>, isForUndo = false): Journal {
  const own = new Journal(app)
  const top = (app.workspace ?? findWorkspace(app.projectDir))?.top
  if (!top || own.unfinished()) return own
  const shared = new Journal(app, top)
  return isForUndo && own.latest() && !shared.latest() ? own : shared
}

/** The recorded runs of one project or workspace. Hold its lock to change it. */
export class Journal {
  constructor(
    readonly app: App,
    /** The folder that the entries' paths are relative to. */
    readonly top = app.projectDir,
    readonly folder = journalFolderOf(top),
  ) {}

  /** Why the entries cannot be listed, as when they are another user's. */
  problem(): string | undefined {
    try {
      if (isFolder(this.folder)) fs.readdirSync(this.folder)
      return undefined
    } catch (error) {
      return `The undo history cannot be read: ${messageOf(error)}`
    }
  }

  /** The run that a kill has cut short, or that is still going on. */
  unfinished(): JournalEntry | undefined {
    return lastOf(this.entries().filter(({ isFinished }) => !isFinished))
  }

  /** The next run to undo. */
  latest(): JournalEntry | undefined {
    return this.unfinished() ?? lastOf(this.entries())
  }

  /** When the entry was renamed to mark it as finished. */
  finishTimeOf(entry: JournalEntry): number | undefined {
    return entry.isFinished ? statOf(this.fileOf(entry))?.ctimeMs : undefined
  }

  nameOf(entry: JournalEntry): string {
    return relativePath(this.app.projectDir, this.fileOf(entry))
  }

  read(entry: JournalEntry): RecordedRun {
    try {
      return { entry, run: parseEntry(fs.readFileSync(this.fileOf(entry), 'utf8'), this.top) }
    } catch (error) {
      const problem =
        error instanceof UnreadableEntry ? error.message : `cannot be read (${messageOf(error)})`
      const run = entry.isFinished ? 'the last command' : 'a command that did not finish'
      throw new AutoAliasError(
        `The undo record of ${run} ${problem}. No file was changed. ${this.adviceToSkip(entry)}`,
      )
    }
  }

  /** Tells the user how to get past a run that cannot be undone. */
  adviceToSkip(entry: JournalEntry, run?: RunRecord): string {
    const name = this.nameOf(entry)
    const deleted = run?.edits.filter(({ after }) => !after)
    if (deleted?.length === 0)
      return `To keep the files as they are and forget that command, delete ${name}.`
    const contents = deleted ? `the ${countOf(deleted.length, 'file')}` : 'any file'
    return `To skip that command, move ${name} to another folder and keep it: it contains ${contents} that the command deleted, perhaps the only copy.`
  }

  /** Records a run. The entry is complete and flushed before this returns. */
  begin(run: RunRecord, isStart = true): RecordedRun {
    const entry = { number: (lastOf(this.entries())?.number ?? 0) + 1, isFinished: false }
    const draft = path.join(this.folder, 'entry.tmp')
    try {
      makeJournalFolder(this.folder)
      if (isStart && run.moves.some(({ isLinked }) => isLinked)) this.markSide(run, 'old')
      writeFlushed(draft, printEntry(run, this.top), 0o600)
      const file = this.fileOf(entry)
      renameWithRetries(draft, file)
      // The folders on the way may be as new as the entry.
      flushFoldersOf(
        ancestorsOf(file).filter(fsPath => fsPath === file || isBelow(this.top, fsPath)),
      )
      return { entry, run }
    } catch (error) {
      for (const file of [draft, this.oldSideMarkOf(run)]) fs.rmSync(file, { force: true })
      const folder = relativePath(this.app.projectDir, this.folder)
      throw new AutoAliasError(
        `Cannot write the undo history in ${folder}: ${messageOf(error)}. No file was changed.`,
      )
    }
  }

  finish({ entry, run }: RecordedRun): void {
    // A step of `--verify` may have cleared the cache.
    const stored = isFile(this.fileOf(entry)) ? entry : this.begin(run, false).entry
    this.mark(stored, true)
    for (const old of this.entries().slice(0, -MAX_RUNS)) this.removeEntry(old)
  }

  /** Where the files of a run's swaps and chains are, unless they are at their temporary paths. */
  sideOf(run: RunRecord): Side {
    return isFile(this.oldSideMarkOf(run)) ? 'old' : 'new'
  }

  turnTo(run: RunRecord, side: Side): TurningPoint {
    return () => {
      const before = this.sideOf(run)
      this.markSide(run, side)
      return () => this.markSide(run, before)
    }
  }

  /** Marks a run as unfinished again, so that the next command completes an undo that is killed. */
  reopen(entry: JournalEntry): JournalEntry {
    return this.mark(entry, false)
  }

  drop({ entry, run }: RecordedRun): void {
    this.removeEntry(entry)
    fs.rmSync(this.oldSideMarkOf(run), { force: true })
  }

  private markSide(run: RunRecord, side: Side): void {
    const mark = this.oldSideMarkOf(run)
    if (side === 'old') {
      // A step of `--verify` may have cleared the cache.
      if (!isFolder(this.folder)) makeJournalFolder(this.folder)
      writeFlushed(mark, '', 0o600)
    } else fs.rmSync(mark, { force: true })
    flushFoldersOf([mark])
  }

  private oldSideMarkOf({ id }: RunRecord): string {
    return path.join(this.folder, `${id}.old-side`)
  }

  private removeEntry(entry: JournalEntry): void {
    fs.rmSync(this.fileOf(entry), { force: true })
    flushFoldersOf([this.fileOf(entry)])
  }

  private mark(entry: JournalEntry, isFinished: boolean): JournalEntry {
    const marked = { ...entry, isFinished }
    if (entry.isFinished !== isFinished) renameWithRetries(this.fileOf(entry), this.fileOf(marked))
    flushFoldersOf([this.fileOf(marked)])
    return marked
  }

  /** The entries, oldest first. */
  private entries(): JournalEntry[] {
    return entriesOf(this.folder)
      .flatMap(({ name }) => {
        const [, number, unfinished] = ENTRY_NAME.exec(name) ?? []
        return number ? [{ number: Number(number), isFinished: !unfinished }] : []
      })
      .sort((a, b) => a.number - b.number)
  }

  private fileOf({ number, isFinished }: JournalEntry): string {
    return path.join(this.folder, `${number}${isFinished ? '' : '.unfinished'}.json`)
  }
}
