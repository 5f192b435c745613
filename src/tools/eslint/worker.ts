// A program of its own. Its first message is the view of the project, and each later one a job.
import { messageOf } from '../../base/errors'
import { loadEngine } from './engine'
import type { LintJob, LintReply, LintView } from './job'
import { showPlannedFiles } from './planned-fs'
import { overrideSettings } from './resolver'

const projectDir = process.cwd()
let engine: ReturnType<typeof loadEngine> | undefined

async function answer(job: LintJob): Promise<LintReply> {
  // A config that waits for an answer on the terminal then ends the process, and does not hang it.
  process.channel?.unref()
  try {
    const lint = await (engine ??= loadEngine(projectDir))
    return await lint(job)
  } catch (error) {
    return { error: messageOf(error) }
  } finally {
    process.channel?.ref()
  }
}

process.on('message', async (message: LintView | LintJob) => {
  if (!('plan' in message)) return void process.send?.(await answer(message))
  showPlannedFiles(projectDir, message)
  overrideSettings(message.aliases)
})
// A config may leave a timer running.
process.on('disconnect', () => process.exit())
