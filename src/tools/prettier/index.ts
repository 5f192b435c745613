import type { Revision } from '../../project/revision'
import type { Survey } from '../../project/survey'
import { formatWithPrettier, usesPrettier } from './format'

/**
 * A file that was as the project's Prettier has it stays so, though a shorter import may now fit on
 * one line. Any other file is not formatted.
 */
export async function keepFormatted(
  { graph, packages }: Survey,
  revisions: Revision[],
  placeAfter: (file: string) => string,
): Promise<Revision[]> {
  if (!usesPrettier(packages)) return revisions
  const format = (file: string, text: string): Promise<string> =>
    // What Prettier cannot format today, it cannot object to afterwards.
    formatWithPrettier(graph.projectDir, file, text).catch(() => text)
  const formatted: Revision[] = []
  for (const revision of revisions) {
    const { file, before, after } = revision
    // The blank lines tell a file that is in order from one that Prettier passes over.
    const wasFormatted = (await format(file, `${before}\n\n`)) === before
    formatted.push(
      wasFormatted ? { ...revision, after: await format(placeAfter(file), after) } : revision,
    )
  }
  return formatted
}
