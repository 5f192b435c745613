import fs from 'node:fs'
import path from 'node:path'
import { matchRequest } from '../aliases/match'
import type { AliasTable } from '../aliases/types'
import { entriesOf, isFile } from '../base/paths'
import { decode } from '../edit/encoding'
import type { Span } from '../edit/lists'
import { findVueConfig } from '../service/vue-config'
import { noteAt } from './notes'
import type { Note } from './notes'

/**
 * Aliases in the build's other inputs, which we cannot rewrite and which would break once the
 * plugin is gone.
 */
export function findUnreachedAliases(table: AliasTable): Note[] {
  const { projectDir } = table.settings
  const publicDir = path.join(projectDir, 'public')
  const templates = entriesOf(publicDir)
    .filter(({ name }) => /\.(html|ejs)$/.test(name))
    .map(({ name }) => path.join(publicDir, name))
  return [findVueConfig(projectDir).path, ...templates].filter(isFile).flatMap(file => {
    const { text } = decode(fs.readFileSync(file))
    return findMentions(table, { path: file, text }, { start: 0, end: text.length })
  })
}

/** Quoted text that reads as a path behind one of our aliases. */
export function findMentions(
  table: AliasTable,
  source: { path: string; text: string },
  { start, end }: Span,
): Note[] {
  return [
    ...source.text.slice(start, end).matchAll(/(?<=["'`(]~?)[^\s"'`()~\\]*[/:][^\s"'`()\\]+/g),
  ]
    .filter(([request]) => (matchRequest(table, request)?.kind ?? 'project') !== 'project')
    .map(({ 0: request, index }) =>
      noteAt(
        source,
        start + index,
        `'${request}' is in a place that is not rewritten. Change it by hand.`,
      ),
    )
}
