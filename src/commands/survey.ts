import { textsAfter } from '../edit/text-file'
import type { FileChange } from '../edit/text-file'
import { surveyProject } from '../imports/survey'
import type { Survey } from '../imports/survey'
import type { CommandContext } from './context'
import { withProgress } from './progress'

/** The graph and its readers. `sync` is what the command will write into the editor's files. */
export function loadSurvey(
  { host, build, table }: CommandContext,
  sync: FileChange[] = [],
): Promise<Survey> {
  const setup = { host, build, table, planned: textsAfter(sync) }
  return withProgress('Read', onProgress => surveyProject(setup, onProgress))
}
