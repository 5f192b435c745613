import { warn } from '../base/log'
import type { Run } from '../host/command'
import type { Host } from '../host/types'
import { Journal } from '../journal/journal'
import { flagsIn } from './flags'
import { handOver } from './hand-over'
import { withTurn } from './locked'
import { describeKilledRun, takeBackKilledRun } from './unfinished'

const WRITES_NOTHING = ['--dry-run', '--check']

/** What a command needs so that its writing can be taken back. */
export interface Writer {
  journal: Journal
  /** As the user typed it. */
  command: string
}

/** Makes a command that writes take its turn, and start from a project with no half-made change. */
export function asWriter(
  name: string,
  run: (host: Host, rawArgs: string[], writer: Writer) => Promise<void>,
): Run {
  return async (host, rawArgs) => {
    const { projectDir } = host
    const words = [...name.split(' '), ...rawArgs]
    const command = words.map(word => (/\s/.test(word) ? `'${word}'` : word)).join(' ')
    if (flagsIn(rawArgs).some(flag => WRITES_NOTHING.includes(flag))) {
      const killed = describeKilledRun(projectDir)
      if (killed) warn(killed)
      return run(host, rawArgs, { journal: new Journal(projectDir), command })
    }

    const hasRun = await withTurn(projectDir, async ({ journal, hasWaited, isNested }) => {
      const tookBack = !isNested && takeBackKilledRun(journal)
      if (tookBack || hasWaited) return false
      await run(host, rawArgs, { journal, command })
      return true
    })
    // This process holds the config as it was before that, and Node cannot load it anew.
    if (!hasRun) await handOver(host.program, words, projectDir)
  }
}
