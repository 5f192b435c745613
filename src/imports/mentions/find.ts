import path from 'node:path'
import { splitRequest } from '../../aliases/request'
import { isInside, relativePath } from '../../base/paths'
import { lineStartOf } from '../../edit/layout'
import type { Span } from '../../edit/lists'
import { isTsConfig } from '../../sync/tsconfig'
import { isScript } from '../find/in-file'
import type { Graph } from '../graph/graph'
import { addressOf, needsPlugin } from '../lookup/address'
import type { Address } from '../lookup/address'
import type { Mention } from './types'

/** Braces may hold commas: `*.{js,vue}`. */
const WORD = /(?:\{[^\s{}"'`]*\}|[^\s"'`()<>,;=|{}])+/g
const QUOTED_WITH_SPACE = /(?<=["'`])[^"'`\n ]+ [^"'`\n]{1,200}(?=["'`])/g
const WILDCARD = /\*|[$#@]?\{/
const INTERPOLATION = /[$#@]\{[^}]*\}/g
/** TypeScript and the linters list files to look at. That keeps none of them in use. */
const LISTS_FILTERS = /^\.?(eslint|stylelint|prettier|lint-?staged|knip)/
const LINTING_SCRIPT = /\b(lint|eslint|stylelint|prettier)\b/

/**
 * The text of a file that reads as one of the project's paths or aliases, but for the requests that
 * we follow.
 */
export function findMentions(graph: Graph, file: string): Mention[] {
  const text = graph.textOf(file)
  const source = graph.sources.get(file)
  const followed = source?.requests.filter(({ target }) => target) ?? []
  const isConfig = !source || (isScript(file) && !graph.files.isUnderRoot(file))
  const matches = [...text.matchAll(WORD), ...text.matchAll(QUOTED_WITH_SPACE)]
  const words = matches.map(match => ({ start: match.index, text: match[0] }))

  const mentions: Mention[] = []
  for (const word of [...words, ...(source?.joinedPaths ?? [])]) {
    const isIn = (spans: Span[] = []): boolean =>
      spans.some(({ start, end }) => start <= word.start && word.start < end)
    const isQuoted = /["'`]/.test(text[word.start - 1] ?? '')
    const isUnread = isIn(source?.unread)
    const mayBePath =
      /[/\\]|.:./.test(word.text) || isQuoted || isUnread || (isConfig && word.text.includes('.'))
    if (!mayBePath || isIn(followed)) continue
    const found = readWord(graph, file, word.text, isConfig || isUnread, isUnread)
    if (!found) continue

    const line = text.slice(lineStartOf(text, word.start), word.start)
    const isLinted = path.basename(file) === 'package.json' && LINTING_SCRIPT.test(line)
    const isFilter =
      word.text.startsWith('!') ||
      isLinted ||
      isTsConfig(file) ||
      LISTS_FILTERS.test(path.basename(file)) ||
      (isConfig && isIn(source?.filters))
    let standsIn: Mention['standsIn'] = isFilter ? 'filter' : 'code'
    if (isIn(source?.comments)) standsIn = 'comment'
    mentions.push({ file, start: word.start, text: word.text, standsIn, ...found })
  }
  return mentions
}

type Named = Pick<Mention, 'folder' | 'files'>

/**
 * `isLoose`: a path may start from the project or the root with no mark. `takesNames`: even a
 * bare name may be a file, as in Pug's `include header`.
 */
function readWord(
  graph: Graph,
  file: string,
  word: string,
  isLoose: boolean,
  takesNames: boolean,
): (Named & { address: Address }) | undefined {
  const { table, projectDir } = graph
  const written = word.replace(/\\+/g, '/').replace(/^~(?!\/)|^\$\{[^}]*\}(?=\/)/, '')
  const resource = WILDCARD.test(written)
    ? written.replace(/^!/, '')
    : splitRequest(written).resource
  if (/^[./*]*$/.test(resource)) return undefined
  const address = addressOf(table, resource, file)

  const places = address.place && path.isAbsolute(address.place) ? [address.place] : []
  const fromTop = resource.replace(/^(\.{0,2}\/)+/, '')
  const looksLikePath = takesNames || /[/.]/.test(resource)
  if (address.form === 'relative' || (address.form === 'bare' && isLoose && looksLikePath)) {
    // `/api` is likelier a URL than a folder of the root.
    const isUrl = resource.startsWith('/') && !path.extname(resource)
    const bases = [path.dirname(file), projectDir, ...(isUrl ? [] : [table.rootDir])]
    places.push(...bases.map(base => path.join(base, fromTop)))
  } else if (address.form === 'bare' && fromTop.startsWith(`${graph.nameOf(table.rootDir)}/`)) {
    places.push(path.join(projectDir, fromTop))
  }
  for (const place of places) {
    const named = filesAt(graph, place)
    if (named.files.length > 0) return { ...named, address }
  }
  // With no prefix, a bare alias is just a word.
  const isPlainWord = table.settings.options.prefix === '' && !/[/:]/.test(resource)
  return needsPlugin(address) && !isPlainWord ? { files: [], address } : undefined
}

function filesAt({ files, table, projectDir }: Graph, place: string): Named {
  const relative = relativePath(projectDir, place)
  const wildcard = relative.search(WILDCARD)
  const folder =
    wildcard === -1
      ? path.resolve(place)
      : path.resolve(projectDir, relative.slice(0, relative.lastIndexOf('/', wildcard) + 1))
  const holdsAll = isInside(folder, table.rootDir)
  if (wildcard === -1) {
    const named = files.named(folder)
    // The root is named in most configs, which says nothing of any one file.
    if (named.length > 0 || holdsAll) return { files: named }
    return { folder, files: files.under(folder) }
  }
  const glob = relativePath(folder, place).replace(INTERPOLATION, '*')
  if (holdsAll && /^(\*\*\/)*\*+(\.[^./]+)?$/.test(glob)) return { files: [] }
  const picomatch = require('picomatch') as typeof import('picomatch')
  // A variable may hold slashes, and the extension may be left out.
  const isMatch = picomatch([glob, `${glob}.*`], { bash: true, dot: true })
  return { folder, files: files.under(folder).filter(file => isMatch(relativePath(folder, file))) }
}
