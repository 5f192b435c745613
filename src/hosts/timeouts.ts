/** After this long, the user is told what we are waiting for. */
export const NOTICE_AFTER_MS = 5000
export const STILL_LOADING = "Still loading the project's config."
/** After this long, a process that loads a config is stopped. */
export const TIMEOUT_MS = 120_000
