/** Enough of an app to word a message for it. */
export interface App {
  projectDir: string
  /** It has no Vue CLI, so its commands are those of our own program. */
  hasOwnProgram?: boolean
}

/** `alias sync` or `add-page About`, with all that the user must type ahead of it. */
export function fullCommand(app: App, words: string): string {
  return app.hasOwnProgram ? shortCommand(app, words) : `vue-cli-service ${words}`
}

/** The same, where a user of Vue CLI needs no reminder of `vue-cli-service`. */
export function shortCommand({ hasOwnProgram }: App, words: string): string {
  return hasOwnProgram ? `npx auto-alias ${words.replace(/^alias ?/, '')}`.trim() : words
}

export function helpCommand({ hasOwnProgram }: App): string {
  return hasOwnProgram ? 'npx auto-alias --help' : 'vue-cli-service help'
}

export function bundlerName({ hasOwnProgram }: App): string {
  return hasOwnProgram ? 'Vite' : 'webpack'
}
