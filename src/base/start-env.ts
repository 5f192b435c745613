let remembered: NodeJS.ProcessEnv | undefined

/** To be called before Vue CLI loads the `.env` files of its mode. */
export function rememberStartEnv(): void {
  remembered ??= { ...process.env }
}

/** The environment of the user's shell, for the tools that we run: they have modes of their own. */
export function startEnv(): NodeJS.ProcessEnv {
  return { ...(remembered ?? process.env) }
}

export function setStartEnv(name: string, value: string): void {
  remembered = { ...startEnv(), [name]: value }
}
