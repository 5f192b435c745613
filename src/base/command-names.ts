// Messages are written with the commands of Vue CLI. An app without it has our own program.

let hasOwnProgram = false

export function useOwnProgramInMessages(): void {
  hasOwnProgram = true
}

/** `alias sync` or `add-page About`, with all that the user must type ahead of it. */
export function fullCommand(words: string): string {
  return hasOwnProgram ? shortCommand(words) : `vue-cli-service ${words}`
}

/** The same, where a user of Vue CLI needs no reminder of `vue-cli-service`. */
export function shortCommand(words: string): string {
  return hasOwnProgram ? `npx auto-alias ${words.replace(/^alias ?/, '')}`.trim() : words
}

export function helpCommand(): string {
  return hasOwnProgram ? 'npx auto-alias --help' : 'vue-cli-service help'
}

export function bundlerName(): string {
  return hasOwnProgram ? 'Vite' : 'webpack'
}
