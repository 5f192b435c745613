/** Called with the number of files done, and the total. */
export type OnProgress = (done: number, total: number) => void

/** Runs an action that may take long, showing its progress under a label such as `Read`. */
export type WithProgress = <T>(
  label: string,
  action: (onProgress: OnProgress) => Promise<T>,
) => Promise<T>
