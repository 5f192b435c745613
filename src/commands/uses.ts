import fs from 'node:fs'
import chalk from 'chalk'
import { shortCommand } from '../base/command-names'
import { AutoAliasError } from '../base/errors'
import { withNameOnDisk } from '../base/letter-case'
import { statOf } from '../base/paths'
import { countOf } from '../base/wording'
import { locatePlace } from '../operations/arguments/place'
import { findDoubtsOn, findUses } from '../operations/uses'
import { formatNote, reportNote } from '../project/graph/notes'
import type { Host } from '../project/host'
import { surveyProject } from '../project/survey'
import { loadContext } from './context'
import { parseFlags } from './flags'
import { printJson } from './json'

export async function runUses(host: Host, rawArgs: string[]): Promise<void> {
  const {
    flags,
    words: [typed],
  } = parseFlags(host, rawArgs, { json: 'switch' }, 1)
  if (!typed)
    throw new AutoAliasError(
      `Name a file, a folder or an alias, as in: ${shortCommand(host, 'alias uses @components:HelloWorld')}`,
    )
  const context = await loadContext(host)
  const { projectDir, table } = context
  const located = withNameOnDisk(projectDir, locatePlace(table, typed))
  if (!statOf(located)) {
    throw new AutoAliasError(
      `${typed} is not found. Name a file, a folder or an alias, relative to the project.`,
    )
  }
  const survey = await surveyProject(context)
  const { graph } = survey
  const place = graph.files.canonical(fs.realpathSync(located))
  const uses = findUses(survey, place)
  const doubts = findDoubtsOn(survey, place)
  const unread = survey.mentions.unread()
  if (flags.json) {
    const report = {
      uses,
      doubts: doubts.map(({ file, line, message }) => ({
        file: graph.nameOf(file),
        line,
        text: message,
      })),
      unread: unread.map(note => reportNote(note, projectDir)),
    }
    return printJson(report)
  }

  for (const { file, line, request, certain } of uses) {
    console.log(
      `${file}:${line}  ${request}${certain ? '' : chalk.dim('  (not certain: a context or a computed import)')}`,
    )
  }
  for (const note of doubts)
    console.log(formatNote(note, projectDir) + chalk.dim('  (text, not an import)'))
  for (const note of unread) console.log(formatNote(note, projectDir) + chalk.dim('  (not read)'))
  console.log(`${countOf(uses.length, 'import leads', 'imports lead')} to ${graph.nameOf(place)}.`)
}
