const PRELUDE_IMPORT =
  /@(?:import|use|forward|require)\b[^'"\n]*((?:\\?['"][^'"\n]+['"]\s*,?\s*)+)/g

/** The requests in code that a config puts before each style. */
export function importsIn(text: string): string[] {
  const lists = Array.from(text.matchAll(PRELUDE_IMPORT), match => match[1] ?? '')
  return lists.flatMap(list => list.match(/[^'"\\,\s][^'"\\]*(?=\\?['"])/g) ?? [])
}
