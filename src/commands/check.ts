import { programCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { countOf } from '../base/wording'
import { checkProject, type CheckReport } from '../operations/check/report'
import { reportNote, type JsonNote, type Note } from '../project/graph/notes'
import type { CommandCall } from './command'
import type { JSON_FLAGS } from './flags'
import { printJson, withOutputDiverted } from './json'
import { describeKilledRun } from './unfinished'

export async function runCheck(call: CommandCall<typeof JSON_FLAGS>): Promise<void> {
  const { flags } = call
  if (flags.json) return printCheckAsJson(call)

  const { problems, warnings, fileCount, hasMissingFiles } = await check(call)
  for (const { text } of warnings) warn(text)
  if (problems.length > 0) {
    const cure = hasMissingFiles
      ? ` If files were moved, "${programCommand('move --detect')}" updates their imports.`
      : ''
    throw new AutoAliasError(
      `Found ${countOf(problems.length, 'problem')}.${cure}`,
      problems.map(({ text }) => text),
    )
  }
  console.log(`No problems in the editor files or in ${countOf(fileCount, 'source file')}.`)
}

async function check({ host, openProject }: CommandCall): Promise<CheckReport> {
  // A killed run is reported alone, since any other problem may only follow from it.
  const killed = describeKilledRun(host)
  if (killed) throw new AutoAliasError(killed)
  return checkProject(await openProject())
}

/**
 * An error that stops the check, such as a config that does not load, is printed as a problem like
 * any other.
 */
async function printCheckAsJson(call: CommandCall): Promise<void> {
  const { configFile, projectDir } = call.host
  const { problems, warnings } = await withOutputDiverted(() => check(call)).catch(error => {
    if (!(error instanceof AutoAliasError)) throw error
    return { problems: [{ file: configFile, line: 1, message: error.message }], warnings: [] }
  })
  const report = (notes: Note[]): JsonNote[] => notes.map(note => reportNote(note, projectDir))
  printJson({ problems: report(problems), warnings: report(warnings) })
  if (problems.length > 0) process.exitCode = 1
}
