/** Told how many files are done, and of how many. */
export type OnProgress = (done: number, total: number) => void
