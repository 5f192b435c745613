import { shortCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { countOf } from '../base/wording'
import { describeStale, wantsEditorFiles } from '../editor-files/background'
import { GENERATED_FILE } from '../editor-files/generated-file'
import { planSync } from '../editor-files/plan'
import { checkRequests } from '../operations/check'
import { formatNote } from '../project/graph/notes'
import type { Host } from '../project/host'
import { surveyProject } from '../project/survey'
import type { Project } from '../project/survey'
import { loadContext } from './context'
import { parseFlags } from './flags'
import { describeKilledRun } from './unfinished'

export async function runCheck(host: Host, rawArgs: string[]): Promise<void> {
  parseFlags(host, rawArgs, {}, 0)
  // Whatever else is wrong may only follow from it.
  const killed = describeKilledRun(host)
  if (killed) throw new AutoAliasError(killed)
  const context = await loadContext(host)
  const { projectDir } = context
  const report = checkRequests(await surveyProject(context))

  for (const note of report.unread) warn(`Not checked: ${formatNote(note, projectDir)}`)
  for (const note of report.warnings) warn(`Breaks nothing yet: ${formatNote(note, projectDir)}`)
  report.guesses.forEach(warn)
  context.tools.flatMap(tool => tool.advise?.(host, context.build) ?? []).forEach(warn)

  const problems = [
    ...editorProblems(context),
    ...report.problems.map(note => formatNote(note, projectDir)),
  ]
  for (const problem of problems) console.error(problem)
  if (problems.length > 0) {
    const cure = report.hasMissingFiles
      ? ` If files were moved, "${shortCommand(host, 'alias move --detect')}" updates their imports.`
      : ''
    throw new AutoAliasError(
      `${shortCommand(host, 'alias check')} found ${countOf(problems.length, 'problem')}.${cure}`,
    )
  }
  console.log(
    `No problems in the editor's files or in ${countOf(report.fileCount, 'source file')}.`,
  )
}

function editorProblems({ table, host, build }: Project): string[] {
  if (!build.hasPlugin || !wantsEditorFiles(table)) return []
  try {
    const { stale, disagreements, hasMisleadingMap } = planSync(table, { create: true })
    if (hasMisleadingMap && stale.length === 0) {
      warn(
        `${GENERATED_FILE}.map is out of step, so a click on an alias may go astray. Run "${shortCommand(host, 'alias sync')}", and commit both files.`,
      )
    }
    return [...(stale.length > 0 ? [describeStale(stale, host)] : []), ...disagreements]
  } catch (error) {
    if (error instanceof AutoAliasError) return [error.message]
    throw error
  }
}
