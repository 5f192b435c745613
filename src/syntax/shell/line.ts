/** The words of one command, or a bracket of a subshell. */
export type ShellPart = string[] | '(' | ')'

// Stand-ins for characters that shell-quote reads differently from npm's shells.
const BACKSLASH = '\uE000'
const HASH = '\uE001'
/** Marks both ends of a variable's name, until its value is known. */
const VARIABLE = '\uE002'
const VARIABLES = new RegExp(`${VARIABLE}(.*?)${VARIABLE}|%(\\w+)%`, 'g')

const SUBSTITUTION = /\$\((?:[^()]|\([^()]*\))*\)|`[^`]*`/g
/** Matches `export $(cat .env | xargs)`, also with `grep -v '^#'`. */
const VARIABLES_OF_FILE =
  /\b(export|env) \$\((?:cat|e?grep -v \S+) ([^\s|)]+)(?: *\| *(?:xargs|e?grep -v \S+))* *\)/g
const REDIRECT = /^&?[<>]/
const KEYWORD = /^(if|then|elif|else|do|while|until|[{!])$/

/**
 * Splits a line into its commands, without redirects. Empty for a line that no shell would accept.
 */
export function splitLine(line: string): ShellPart[] {
  const parts: ShellPart[] = []
  let words: string[] = []
  let isRedirected = false
  const endCommand = (): void => {
    while (KEYWORD.test(words[0] ?? '')) words.shift()
    if (words.length > 0) parts.push(words)
    words = []
  }
  const addWord = (word: string): void => {
    if (!isRedirected) words.push(word.split(BACKSLASH).join('\\').split(HASH).join('#'))
    isRedirected = false
  }
  const addOperator = (operator: string): void => {
    isRedirected = REDIRECT.test(operator)
    if (!isRedirected) endCommand()
    if (operator === '(' || operator === ')') parts.push(operator)
  }
  for (const token of tokensOf(line)) {
    if (typeof token === 'string') addWord(token)
    else if ('pattern' in token) addWord(token.pattern)
    else if ('op' in token) addOperator(token.op)
  }
  endCommand()
  return parts
}

function tokensOf(line: string): ReturnType<typeof parse> {
  const prepared = line
    .replace(VARIABLES_OF_FILE, (_all, how, file) =>
      how === 'env' ? `env-cmd -f ${file}` : `source ${file}`,
    )
    .replace(SUBSTITUTION, '$${OUTPUT}')
    // A backslash before a name is the separator of a Windows path.
    .replace(/(?<!\\)\\(?=[\w.@])/g, BACKSLASH)
    .replace(/(?<=\S)#/g, HASH)
    .replace(/(?<=\s)\d(?=[<>])/g, '')
    .replace(/\r?\n/g, ';')
  // Loaded on first use: the plugin imports this module through the guard, and `serve` must stay
  // light.
  const { parse }: typeof import('shell-quote') = require('shell-quote')
  try {
    return parse(prepared, name => VARIABLE + name + VARIABLE)
  } catch {
    return []
  }
}

/** Expands `$A`, `${A:-default}` and `%A%`. A variable with no value stays as text. */
export function expand(word: string, values: Record<string, string>): string {
  const known = new Map(Object.entries(values))
  return word.replace(VARIABLES, (whole, ofShell?: string, ofWindows?: string) => {
    if (ofWindows) return known.get(ofWindows) ?? whole
    const [name = '', fallback] = (ofShell ?? '').split(/:?[-=](.*)/)
    return known.get(name) ?? fallback ?? `$${name}`
  })
}
