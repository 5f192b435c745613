import path from 'node:path'
import type { Span } from '../../syntax/lists'

const STRING = String.raw`"(?:[^"\\\n]|\\.){0,2000}"|'(?:[^'\\\n]|\\.){0,2000}'`

/**
 * The comment syntax for each kind of file; the first group is the comment. Strings are matched
 * first, since they may contain a comment marker.
 */
const COMMENTS: [names: RegExp, comment: RegExp][] = [
  [
    /\.(ya?ml|toml|sh|ps1|py|rb|conf|ini|properties|coffee|pot?|mk|tf)$|^\.env|ignore$|^\.(editorconfig|gitattributes)$|^(Docker|Make)file/,
    new RegExp(`${STRING}|(?<=^|\\s)(#(?![{!]).*)`, 'gm'),
  ],
  [/\.(html?|ejs|hbs|svg|xml)$/, /(<!--(?!\[|#)[^]*?(?:-->|$))/g],
  // `//go:embed` loads a file, and `/*` also ends a glob.
  [
    /\.([cm]?[jt]sx?|go|java|kts?|gradle|rs|php|cs|c|cpp|h|swift|scala|dart)$/,
    new RegExp(`${STRING}|(?<=^|\\s)(//[/!]? .*|/\\*[\\s*][^]*?\\*/)`, 'g'),
  ],
  [/\.(pug|jade)$/, /^[ \t]*(\/\/.*)/gm],
  [
    /\.(json[c5]|css)$|^[jt]sconfig.*\.json$|^\.\w+rc(\.json)?$/,
    new RegExp(`${STRING}|(?<=^|[\\s,;{}])(//.*|/\\*[^]*?(?:\\*/|$))`, 'g'),
  ],
]

/** The comments of a file that we do not parse. Empty for an unknown language. */
export function findComments(file: string, text: string): Span[] {
  const comment = COMMENTS.find(([names]) => names.test(path.basename(file)))?.[1]
  const spans: Span[] = []
  for (const { 1: found, index } of comment ? text.matchAll(comment) : [])
    if (found) spans.push({ start: index, end: index + found.length })
  return spans
}
