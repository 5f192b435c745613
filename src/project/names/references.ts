import { addTo } from '../../base/records'
import { isGenerated } from '../../editor-files/generated-file'
import { isTsConfig } from '../../editor-files/tsconfig'
import { isWrittenByPlugin } from '../../syntax/find/in-file'
import type { Graph } from '../graph/graph'
import type { Position } from '../graph/request'
import { findTexts, isWholeString, type TextMatch } from '../mentions/strings'

/** A tag, an attribute or a string that refers to a component by name. */
export interface NameReference extends Position {
  text: string
  isTag: boolean
}

/** Matches code that registers a component's name, as opposed to code that refers to the name. */
const GIVES_A_NAME = /\bcomponent\(\s*['"`]$|\bcomponents\s*:\s*\{[^{}]*['"]$/

/** JSON may write the `<` of a tag as `\u003c`, whose letters then run into the name. */
const ESCAPED_BRACKET = /^u003c/i

/** Finds the references to all of these names in one pass. `findTexts` explains the parameters. */
export function findNameReferences(
  graph: Graph,
  texts: string[],
  inWord: RegExp,
  normalize = (word: string): string => word,
): Map<string, NameReference[]> {
  const references = new Map<string, NameReference[]>()
  const unescaped = (word: string): string => word.replace(ESCAPED_BRACKET, '')
  for (const found of findTexts(graph, texts, inWord, word => normalize(unescaped(word)))) {
    const { file, start, before } = found
    const text = unescaped(found.text)
    const isTag = before.endsWith('<') || text !== found.text
    if (mayReferToName(graph, file) && (isTag || isAskedFor(graph, found)))
      addTo(references, normalize(text), { file, start, text, isTag })
  }
  return references
}

/**
 * Generated files list every name, and an SVG contains its own, so neither counts as a reference.
 */
function mayReferToName(graph: Graph, file: string): boolean {
  const isWritten =
    isGenerated(file) || isWrittenByPlugin(file, graph.sources.get(file)?.text ?? '')
  return !isWritten && !isTsConfig(file) && !file.endsWith('.svg')
}

function isAskedFor(graph: Graph, found: TextMatch): boolean {
  const { file, start, before, after } = found
  const unread = graph.sources.get(file)?.unread
  // In a language that we do not read, a name may need no quotes.
  if (unread?.some(part => part.start <= start && start < part.end) ?? !file.endsWith('.json'))
    return true
  if (GIVES_A_NAME.test(before) && /^['"`]\s*[,:]/.test(after)) return false
  // A name may also follow a prefix: `#icon-home`, `vue:my-row` and `is=my-row`.
  return (
    isWholeString(found) || (/[#:]$/.test(before) && /^['"`]/.test(after)) || before.endsWith('is=')
  )
}
