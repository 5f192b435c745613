import { shortCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { warn } from '../base/log'
import { countOf } from '../base/wording'
import { checkProject } from '../operations/check/report'
import type { Call } from './command'
import { describeKilledRun } from './unfinished'

export async function runCheck({ host, openProject }: Call): Promise<void> {
  // Whatever else is wrong may only follow from it.
  const killed = describeKilledRun(host)
  if (killed) throw new AutoAliasError(killed)

  const { problems, warnings, fileCount, hasMissingFiles } = await checkProject(await openProject())
  warnings.forEach(warn)
  if (problems.length > 0) {
    const cure = hasMissingFiles
      ? ` If files were moved, "${shortCommand(host, 'alias move --detect')}" updates their imports.`
      : ''
    throw new AutoAliasError(
      `${shortCommand(host, 'alias check')} found ${countOf(problems.length, 'problem')}.${cure}`,
      problems,
    )
  }
  console.log(`No problems in the editor's files or in ${countOf(fileCount, 'source file')}.`)
}
