import path from 'node:path'
import type { Config, ConfigFindings, WrittenPath } from './written-path'

/** With no slash before its end, a line holds at any depth, and names no one place. */
const ANCHORED_LINE = /^(!?\/|!?(?=[^#\s].*\/\S))(\S.*?)\s*$/gm

/** The lines of `.eslintignore` and its kin. */
export function findInIgnoreList({ file, text }: Config): ConfigFindings {
  const paths = [...text.matchAll(ANCHORED_LINE)].map(
    ({ 1: mark = '', 2: line = '', index }): WrittenPath => ({
      pieces: [{ start: index + mark.length, end: index + mark.length + line.length }],
      notation: 'string',
      starts: [{ folder: path.dirname(file), isOwnFolder: true }],
      isSurelyPath: true,
      isGlob: true,
      isInBuild: false,
    }),
  )
  return { paths, requests: [] }
}
