import { relativePath } from '../../../base/paths'
import type { Note } from '../../../project/graph/notes'
import type { Request } from '../../../project/graph/request'
import { findTexts, isWholeString, type TextMatch } from '../../../project/mentions/strings'
import type { MoveView } from '../view'

/** Each file of a context or a glob, with its path relative to that folder. */
export type Keys = Map<string, string>

/** Matches the property or the attribute that a string is the value of. */
const PROPERTY = /([\w-]+)['"]?\s*[:=]\s*['"`]?$/
const FILE_PROPERTY = /comp|view|page|layout|template|module|file/i
const DISPLAY_PROPERTY = /^(title|label|text|placeholder|alt|class|id|ref)$/
const ARGUMENT = /[\w$]\(\s*['"`]$/
const NAVIGATION = /\b(push|replace|next|redirect|navigateTo)\(\s*['"`]$/

export function keysOf(folder: string, files: string[]): Keys {
  return new Map(files.map(file => [file, relativePath(folder, file)]))
}

/** Notes on the strings by which code may look these files up in a request's context or glob. */
export function noteKeyUses(move: MoveView, request: Request, keys: Keys): Note[] {
  const { graph } = move
  const [opening, ending] = request.context?.around ?? ['', '']
  const variableOf = (key = ''): string => key.slice(opening.length, key.length - ending.length)
  const fileOf = new Map(
    [...keys].flatMap(([file, key]) => keyFormsOf(variableOf(key)).map(text => [text, file])),
  )
  const mayAsk = (found: TextMatch): boolean => {
    const file = fileOf.get(found.text) ?? ''
    // Data, such as a menu in YAML, may have no quotes.
    const isBareData = !graph.sources.has(found.file) && found.text.includes('/')
    // A component's own `name` looks nothing up.
    if (found.file === file || !(isWholeString(found) || isBareData)) return false
    const key = PROPERTY.exec(found.before.slice(-60))?.[1]
    if (key && FILE_PROPERTY.test(key)) return true
    // Neither does the `path` or the `name` of a route that imports its page.
    if (key && graph.sources.get(found.file)?.requests.some(({ target }) => target === file))
      return false
    // `import('@/views/' + name)` has its own slash, so the URL '/cart' is not a `name` for it.
    const isUrl =
      request.context?.around &&
      found.text.startsWith('/') &&
      !variableOf(keys.get(file)).startsWith('/')
    if (isUrl && !ARGUMENT.test(found.before)) return false
    return !isOtherText(found, key, found.file === request.file, file)
  }
  const folder = graph.nameOf(request.target ?? '')
  return findTexts(graph, fileOf.keys(), /[\w./-]/)
    .filter(mayAsk)
    .map(found =>
      move.noteAt(found, `'${found.text}' may ask for a file by its old path in ${folder}.`),
    )
}

/** The strings that a variable may hold for `shop/Shop.vue` or `shop/index.vue`. */
function keyFormsOf(variable: string): string[] {
  const stem = variable.replace(/\.\w+$/, '')
  const names = [variable, stem, stem.replace(/\/index$/, '')].filter(Boolean)
  return [...new Set(names)].flatMap(name => [name, `./${name}`, `/${name}`])
}

/**
 * Whether a string is plainly something else: a URL to go to, a status code, a label, an object's
 * key.
 */
function isOtherText(
  { text, before, after }: TextMatch,
  key: string | undefined,
  isBesideRequest: boolean,
  file: string,
): boolean {
  if (text.startsWith('/'))
    return NAVIGATION.test(before) || /^(to|href|redirect|activeMenu)$/.test(key ?? '')
  if (text.includes('/') || /\.\w+$/.test(text)) return false
  const isCompared = /([=!]==?|\bcase)\s*['"`]$/.test(before) || /^['"`]\s*[=!]=/.test(after)
  const isObjectKey = /[{,]\s*['"]$/.test(before) && /^['"]\s*:/.test(after)
  if (isCompared || isObjectKey) return true
  if (!file.endsWith('.vue') || isBesideRequest) return false
  return /^\d+$/.test(text) ? !ARGUMENT.test(before) : DISPLAY_PROPERTY.test(key ?? '')
}
