import path from 'node:path'
import { findRepository } from '../../base/paths'
import { readTextFile, type FileChange } from '../../base/text-file'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import { eolOf } from '../../syntax/layout'

/**
 * Plans the attribute that makes git keep both sides when two branches have changed the generated
 * files.
 */
export function planMergeAttribute(projectDir: string): FileChange[] {
  const { text, changeTo } = readTextFile(path.join(projectDir, '.gitattributes'))
  if (!findRepository(projectDir) || text.includes(GENERATED_FILE)) return []
  const eol = eolOf(text)
  const gap = text === '' || text.endsWith(eol) ? '' : eol
  return changeTo(`${text}${gap}${GENERATED_FILE}* merge=union${eol}`)
}
