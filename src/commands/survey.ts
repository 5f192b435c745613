import { textsAfter } from '../base/text-file'
import type { FileChange } from '../base/text-file'
import { readProject, surveyOf } from '../project/survey'
import type { Reading, Survey } from '../project/survey'
import type { CommandContext } from './context'
import { withProgress } from './progress'

export function loadReading(context: CommandContext): Promise<Reading> {
  return withProgress('Read', onProgress => readProject(context, onProgress))
}

/** The graph and its readers. `sync` is what the command will write into the editor's files. */
export async function loadSurvey(
  context: CommandContext,
  sync: FileChange[] = [],
): Promise<Survey> {
  return surveyOf(await loadReading(context), textsAfter(sync))
}
