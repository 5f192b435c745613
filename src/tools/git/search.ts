import path from 'node:path'
import { readAnyText } from '../../base/any-text'
import { runGit } from '../../base/git'
import { addTo } from '../../base/records'
import type { SearchResult } from '../../project/version-control'

/**
 * `-I` skips binary files. The `-c` flags keep the user's settings from changing the output format.
 */
const GREP =
  '-c grep.fullName=false -c grep.lineNumber=false -c grep.column=false grep --no-color --recurse-submodules -z -I -E'.split(
    ' ',
  )
/** In another locale, a byte that is not UTF-8 would not count as the end of a word. */
const AS_BYTES = { LC_ALL: 'C' }
/** An entry of `ls-files --stage` that is a link, or a script that Windows may have saved in UTF-16. */
const UNSEARCHED =
  /(?<=^|\0)(?:120000 [^\t]+\t([^\0]+)|100\d+ [^\t]+\t([^\0]+\.(?:psm?1|bat|cmd))(?=\0))/g

export function search(folder: string, words: string[]): SearchResult {
  const result: SearchResult = { lines: new Map(), links: [] }
  // With no match, `git grep` also fails, but prints nothing.
  const onFailure = (reason: string): void => void (result.failure = reason || undefined)
  const found = runGit(folder, [...GREP, '-e', patternFor(words)], { env: AS_BYTES, onFailure })
  const byName = new Map<string, string[]>()
  for (const [, name = '', line = ''] of String(found ?? '').matchAll(/([^\0]+)\0([^\n]*)\n/g))
    addTo(byName, name, line)
  for (const [name, lines] of byName) result.lines.set(path.join(folder, name), lines)

  const listed = String(runGit(folder, ['ls-files', '--stage', '-z']) ?? '')
  for (const [, link, script = ''] of listed.matchAll(UNSEARCHED)) {
    const file = path.join(folder, link ?? script)
    if (link) result.links.push(file)
    else result.lines.set(file, readAnyText(file).text.split('\n'))
  }
  return result
}

export function findFilesWith(folder: string, words: string[]): string[] {
  const found = runGit(folder, [...GREP, '-l', '-e', patternFor(words)], { env: AS_BYTES })
  const names = String(found ?? '').split('\0')
  return names.filter(Boolean).map(name => path.join(folder, name))
}

/** One pattern for all the words, since git would search each line once for each of several. */
function patternFor(words: string[]): string {
  const escaped = words.map(word => word.replace(/[$()*+.?[\\^{|]/g, '\\$&'))
  return `(^|[^[:alnum:]_])(${escaped.join('|')})([^[:alnum:]_]|$)`
}
