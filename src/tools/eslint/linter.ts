import { fork, type ChildProcess } from 'node:child_process'
import path from 'node:path'
import { AutoAliasError } from '../../base/errors'
import { endWithUs, makeScratchFolder } from '../../base/leftovers'
import type { ProjectEnv } from '../../base/shell'
import { guardVariables } from '../../hosts/guard/variables'
import type { LintJob, LintReply, LintResult, LintView } from './job'

/** ESLint itself has failed, as with no config or a missing plugin. */
export class LintFailure extends AutoAliasError {}

/**
 * Runs the project's ESLint in a child process, which starts with the first job. ESLint's plugins
 * cache what they resolve, so each view needs its own process.
 */
export class Linter {
  private worker: ChildProcess | undefined

  constructor(
    private readonly projectEnv: ProjectEnv,
    private readonly view: LintView,
  ) {}

  async lint(job: LintJob): Promise<LintResult> {
    const worker = (this.worker ??= this.start())
    const reply = await new Promise<LintReply>(done => {
      const onExit = (): void => done({ error: 'its process ended' })
      worker.once('exit', onExit).once('message', message => {
        worker.off('exit', onExit)
        done(message as LintReply)
      })
      worker.send(job, error => error && onExit())
    })
    if ('error' in reply) throw new LintFailure(reply.error.trim().split('\n')[0] ?? '')
    return reply
  }

  stop(): void {
    this.worker?.kill()
  }

  private start(): ChildProcess {
    const { projectDir, shell } = this.projectEnv
    // A resolver loads the bundler's config, which may write files.
    const guard = guardVariables(shell.env, { projectDir, scratch: makeScratchFolder() })
    const worker = fork(path.join(__dirname, 'lint-worker.js'), {
      cwd: projectDir,
      env: { ...shell.env, ...guard },
      execArgv: [],
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
    })
    endWithUs(worker)
    worker.send(this.view)
    return worker
  }
}

/** Whether the error means that ESLint is installed but not configured. */
export function isMissingConfig(error: unknown): boolean {
  return (
    error instanceof LintFailure &&
    /No ESLint configuration|Could not find config file/.test(error.message)
  )
}
