/** Told how many files are done, and of how many. */
export type OnProgress = (done: number, total: number) => void

/** Runs an action that may take long, under a word such as `Read`. */
export type WithProgress = <T>(
  label: string,
  action: (onProgress: OnProgress) => Promise<T>,
) => Promise<T>
