import type { Command, Run } from './command'

/** Loading the code takes a while, so the parsing of sources starts before it. */
export async function loadCommand(command: Command, projectDir: string): Promise<Run> {
  if (command.readsSources) (await import('../project/ahead/thread')).startParsing(projectDir)
  return command.load()
}
