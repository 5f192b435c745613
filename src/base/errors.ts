/**
 * An error that the user can fix. Its message names the cause and the cure, so it is shown without
 * a stack.
 */
export class AutoAliasError extends Error {
  override name = 'AutoAliasError'

  /** `details` are the lines to show before the message. */
  constructor(
    message: string,
    readonly details: string[] = [],
  ) {
    super(message)
    // Vue CLI prints the stack of whatever a plugin throws.
    this.stack = ''
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error)
}

/** The code of a system error, such as `ENOENT`. Empty for any other error. */
export function codeOf(error: unknown): string {
  return (error as NodeJS.ErrnoException).code ?? ''
}

/**
 * An edit that is not certainly safe. The message is the reason alone: whoever catches it adds the
 * file and the cure.
 */
export class UnsafeEdit extends AutoAliasError {}

const INTERNAL_ERROR =
  'Error: This is a bug in vue-cli-plugin-auto-alias or in a package that it needs, and not in your project. ' +
  'Install the packages again. If it persists, report it with these lines:'

/** Prints the error of a failed command, and sets the exit code. */
export function reportFailure(error: unknown): void {
  printDetails(error)
  // A full disk or a missing permission is also for the user to fix.
  const isExpected =
    error instanceof AutoAliasError || (error instanceof Error && 'syscall' in error)
  if (isExpected) console.error(`Error: ${error.message}`)
  else console.error(`${INTERNAL_ERROR}\n`, error)
  process.exitCode = 1
}

export function printDetails(error: unknown): void {
  if (error instanceof AutoAliasError) for (const line of error.details) console.error(line)
}

/** Undefined where the action fails with an error of this kind. */
export function unlessThrown<T>(kind: typeof AutoAliasError, action: () => T): T | undefined {
  try {
    return action()
  } catch (error) {
    if (error instanceof kind) return undefined
    throw error
  }
}

/** The first line of a tool's output, as a clause with no full stop. */
export function causeIn(text: string): string {
  return (text.trim().split('\n')[0] ?? '').trim().replace(/\.$/, '')
}
