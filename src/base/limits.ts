/**
 * Limits far above what real projects need. Past one of them we refuse, rather than hang or run out
 * of memory.
 */
export const LIMITS = {
  scannedEntries: 200_000,
  folderDepth: 64,
  templateDepth: 1000,
  editedFileBytes: 5 * 1024 * 1024,
  /** The journal keeps what is deleted, in one string. */
  deletedFileBytes: 50 * 1024 * 1024,
  deletedBytes: 200 * 1024 * 1024,
}
