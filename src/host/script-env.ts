/** These steer Node or the tools, and no config. */
const NOT_FOR_THE_CONFIG = /^(NODE_OPTIONS|npm_config_\w+|CI|DEBUG|FORCE_COLOR)$/

/** The variables that these words of a script set. */
export function assignmentsIn(words: string[]): Record<string, string> {
  const assignments = words.flatMap(word => {
    const [, name, value = ''] = /^(\w+)=(.*)/.exec(word) ?? []
    return name && !NOT_FOR_THE_CONFIG.test(name) ? [[name, value]] : []
  })
  return Object.fromEntries(assignments)
}
