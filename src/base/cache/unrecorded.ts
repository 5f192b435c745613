/** Who is reading the disk right now. */
let reader: 'program' | 'unrecorded' | 'recorder' = 'program'

/** Runs work whose reads do not affect the cached answer. */
export const unrecorded = <Result>(work: () => Result): Result => workAs('unrecorded', work)

/** Runs the recorder's own work, which must see the real disk and leave no trace. */
export const asRecorder = <Result>(work: () => Result): Result => workAs('recorder', work)

/** Our own threads, whose results are checked against what the main thread reads. */
export const unrecordedThreads = new WeakSet<object>()

export const isUnrecorded = (): boolean => reader !== 'program'
export const isRecorderAtWork = (): boolean => reader === 'recorder'

function workAs<Result>(who: typeof reader, work: () => Result): Result {
  const before = reader
  reader = who
  try {
    return work()
  } finally {
    reader = before
  }
}
