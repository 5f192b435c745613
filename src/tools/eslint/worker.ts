// A child process that runs ESLint. Its first message is the view of the project, and each later
// one a job.
import { messageOf } from '../../base/errors'
import { loadEngine } from './engine'
import type { LintJob, LintReply, LintView } from './job'
import { showPlannedFiles } from './planned-fs'
import { overrideSettings } from './resolver'

const projectDir = process.cwd()
let engine: ReturnType<typeof loadEngine> | undefined

async function answer(job: LintJob): Promise<LintReply> {
  // With the channel unreferenced, a config that waits for terminal input ends the process instead
  // of hanging it.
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
