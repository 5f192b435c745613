import { EventEmitter } from 'node:events'
import { relativePath } from './paths'

/** A part of a command's work, for the progress line and for `--timing`. */
export interface Phase {
  /** A clause such as "reading the sources". */
  name: string
  /** The folder of the package that the work is for. */
  folder?: string
}

/** Called with the number of files done, and the total. */
export type OnProgress = (done: number, total: number) => void

interface Activity {
  start: [Phase]
  progress: [Phase, done: number, total: number]
  end: [Phase]
  parsed: [file: string, milliseconds: number]
  /** The cache lacks the result of this phase, or cannot take it. `cause` is a clause. */
  miss: [Phase, cause: string, fsPath?: string]
}

/** Tells what this process is working on. Only the command line listens. */
export const activity = new EventEmitter<Activity>()

export async function inPhase<Result>(
  phase: Phase,
  work: (onProgress: OnProgress) => Result | Promise<Result>,
): Promise<Result> {
  activity.emit('start', phase)
  try {
    return await work((done, total) => activity.emit('progress', phase, done, total))
  } finally {
    activity.emit('end', phase)
  }
}

/** Gives "apps/web: reading the sources". A phase of the command's own package has no prefix. */
export function describePhase({ name, folder }: Phase, projectDir: string): string {
  return folder && folder !== projectDir ? `${relativePath(projectDir, folder)}: ${name}` : name
}
