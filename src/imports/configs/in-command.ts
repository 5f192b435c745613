import type { Span } from '../../edit/lists'
import type { Reading } from '../survey'
import type { Config, WrittenPath } from './types'

/** As they stand in JSON: between `\"`, between `'`, or bare. A comma parts a list outside braces. */
const WORD =
  /(?<=[\s=]\\")[^"\\]+(?=\\")|(?<=[\s=]')[^'"\\]+(?=')|(?:\{[^{}\s]*\}|\\\\|[^\s"'\\=,;&|<>()])+/g
const RUNS_THE_BUILD = /(vue-cli-service\b(?!\s+(lint|test:))|\bvite\s)[^&|;]*$/
const CHANGES_FOLDER = /(^|[&|;(]\s*)(cd|pushd)\s|\s(--prefix|--cwd|--workspace|-C)[\s=]/
/** These take files and folders as their plain words. */
const TAKES_PLACES = /\b(eslint|stylelint|prettier|vue-cli-service lint)[^&|;]*\s$/
const AFTER_A_VALUE_FLAG = /(^|\s)(-[a-z]|--(?!fix|no-|cache\s|quiet|write|check)[\w-]+)[\s=]+$/

/** The words of a script in package.json. */
export function findInCommand({ graph }: Reading, { text }: Config, span: Span): WrittenPath[] {
  const line = text.slice(span.start, span.end)
  const fromProject = line.slice(0, CHANGES_FOLDER.exec(line)?.index)
  return [...fromProject.matchAll(WORD)].map(({ 0: word, index }) => {
    const before = line.slice(0, index)
    const start = span.start + index
    return {
      pieces: [{ start: start + (word.startsWith('!') ? 1 : 0), end: start + word.length }],
      notation: 'word',
      mayBeMissing: true,
      starts: [{ folder: graph.projectDir }],
      isSurelyPath: TAKES_PLACES.test(before) && !AFTER_A_VALUE_FLAG.test(before),
      isInBuild: RUNS_THE_BUILD.test(before),
    }
  })
}
