import { textsAfter } from '../edit/text-file'
import type { FileChange } from '../edit/text-file'
import type { Host } from '../host/types'
import { ParsedAhead } from '../imports/find/parsed-ahead'
import { readProject, surveyOf } from '../imports/survey'
import type { Reading, Survey } from '../imports/survey'
import { loadContext } from './context'
import type { CommandContext } from './context'
import { withProgress } from './progress'

export interface ReadingContext extends CommandContext {
  parsedAhead?: ParsedAhead
}

/** The context of a command that reads all sources. What can run beside the config's loading starts first. */
export function loadReadingContext(host: Host): ReadingContext {
  const parsedAhead = ParsedAhead.forUsualConfig(host.projectDir)
  // These load in other processes. A failure shows when the graph asks for them again.
  host.loadOtherModes().catch(() => undefined)
  return { ...loadContext(host), parsedAhead }
}

export function loadReading(context: ReadingContext): Promise<Reading> {
  return withProgress('Read', onProgress => readProject(context, onProgress))
}

/** The graph and its readers. `sync` is what the command will write into the editor's files. */
export async function loadSurvey(
  context: ReadingContext,
  sync: FileChange[] = [],
): Promise<Survey> {
  return surveyOf(await loadReading(context), textsAfter(sync))
}
