import { programCommand } from '../../base/command-names'
import { AutoAliasError } from '../../base/errors'
import { describeStale, wantsEditorFiles } from '../../editor-files/background'
import { GENERATED_FILE } from '../../editor-files/generated-file'
import { planSync } from '../../editor-files/plan'
import type { Project } from '../../project/project'

/** Checks that the editor files are up to date. Each message names its own files. */
export function checkEditorFiles({ table, host, build }: Project): {
  problems: string[]
  warnings: string[]
} {
  if (!build.hasPlugin || !wantsEditorFiles(table)) return { problems: [], warnings: [] }
  try {
    const { stale, disagreements, hasMisleadingMap } = planSync(table, { create: true })
    if (stale.length > 0)
      return { problems: [describeStale(stale, host), ...disagreements], warnings: [] }
    const onMap = `${GENERATED_FILE}.map is outdated, so "Go to definition" may open the wrong file. Run "${programCommand('sync')}", and commit both files.`
    return { problems: disagreements, warnings: hasMisleadingMap ? [onMap] : [] }
  } catch (error) {
    if (error instanceof AutoAliasError) return { problems: [error.message], warnings: [] }
    throw error
  }
}
