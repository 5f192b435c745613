import path from 'node:path'
import type { AliasTable } from '../../aliases/types'
import { UnsafeEdit } from '../../base/errors'
import { isInside, statOf } from '../../base/paths'
import { readTextFile } from '../../edit/text-file'
import { GENERATED_FILE } from '../../sync/generated-file'
import type { ProjectFiles } from './project-files'

const LARGEST_BYTES = 500_000
const CONFIG_NAME =
  /\.(json[c5]?|ya?ml|toml|html?|ejs|sh|bat|cmd)$|^\.\w+rc$|^\.env|^(Dockerfile|Makefile)$/
const LOCK_FILE = /(^|[-.])lock\b|^npm-shrinkwrap/
const NAMES_NOTHING =
  /\.(a?png|jpe?g|gif|svg|ico|webp|avif|bmp|woff2?|eot|[ot]tf|mp[34]|webm|ogg|wav|pdf|zip|wasm|map|snap)$/i

/** The text of a file that we do not parse, if a tool may read paths from it. */
export function readOtherText(table: AliasTable, files: ProjectFiles, file: string): string {
  const { projectDir } = table.settings
  const name = path.basename(file)
  if (name === GENERATED_FILE || NAMES_NOTHING.test(name) || LOCK_FILE.test(name)) return ''
  if (!files.isUnderRoot(file) && !CONFIG_NAME.test(name)) return ''
  if (isInside(path.join(projectDir, 'public'), file) && !/\.(html?|ejs)$/.test(name)) return ''
  const content = table.disk.contentOf(file)
  if ((statOf(content)?.size ?? 0) > LARGEST_BYTES) return ''
  try {
    const { text } = readTextFile(content)
    return text.includes('\0') ? '' : text
  } catch (error) {
    if (error instanceof UnsafeEdit) return ''
    throw error
  }
}
