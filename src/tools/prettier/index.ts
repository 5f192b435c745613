import type { Tool } from '../../project/tool'
import { formatWithPrettier, usesPrettier } from './format'

/**
 * A file that was as the project's Prettier has it stays so, though a shorter import may now fit on
 * one line. Any other file is not formatted.
 */
export const prettier: Tool = {
  async format({ host, packages }, { file, before, after }, place) {
    if (!usesPrettier(packages)) return after
    const format = (name: string, text: string): Promise<string> =>
      // What Prettier cannot format today, it cannot object to afterwards.
      formatWithPrettier(host.projectDir, name, text).catch(() => text)
    // The blank lines tell a file that is in order from one that Prettier passes over.
    const wasFormatted = (await format(file, `${before}\n\n`)) === before
    return wasFormatted ? format(place, after) : after
  },
}
