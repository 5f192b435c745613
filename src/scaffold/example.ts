import path from 'node:path'
import type { AliasTable } from '../aliases/alias'
import { requestByFolder } from '../aliases/specifier-for'
import { buildTable } from '../aliases/table'
import { Disk } from '../base/disk'
import { isFile } from '../base/paths'
import type { FileChange } from '../base/text-file'
import { inferConventions } from './conventions'
import { Renderer } from './render'
import { requestFor } from './requests'

const NAMES = ['AliasExample', 'AliasExampleNote']

/**
 * Plans two example components, one importing the other by alias. Empty if either exists, wherever
 * it was moved.
 */
export function planExample(current: AliasTable): FileChange[] {
  const conventions = inferConventions(current, 'component')
  const files = NAMES.map(name => path.join(conventions.folder, `${name}.vue`))
  const table = buildTable(current.settings, new Disk({ created: files }))
  if (
    files.some(isFile) ||
    table.components().skipped.some(({ paths }) => paths.some(file => files.includes(file)))
  )
    return []
  const [example = '', note = ''] = files
  const request = requestFor(table, note, example, 'alias')
  const variables = {
    request,
    isComponentAlias: request.includes(':'),
    byFolder: requestByFolder(table, note) ?? request,
  }
  const renderer = new Renderer(table.settings.projectDir, conventions)
  return files.map(file => ({
    path: file,
    after: Buffer.from(renderer.render([`example/${path.basename(file)}.ejs`], variables)),
  }))
}
