/** The part of a project that decides how messages name a command. */
export interface App {
  projectDir: string
  /** Whether the app has no Vue CLI, and so runs its commands through the `auto-alias` program. */
  hasOwnProgram?: boolean
}

/**
 * A command such as `alias sync` or `add-page About`, with all that the user must type before it.
 */
export function fullCommand(app: App, words: string): string {
  return app.hasOwnProgram ? commandLabel(app, words) : `vue-cli-service ${words}`
}

/** As `fullCommand`, but without `vue-cli-service`. It names a command that has run. */
export function commandLabel({ hasOwnProgram }: App, words: string): string {
  return hasOwnProgram ? programCommand(words.replace(/^alias ?/, '')) : words
}

/** A command such as `undo`, in the form that the user can type in any app. */
export function programCommand(words: string): string {
  return `npx auto-alias ${words}`.trim()
}

export function bundlerName({ hasOwnProgram }: App): string {
  return hasOwnProgram ? 'Vite' : 'webpack'
}
