import { messageOf } from '../base/errors'
import { warn } from '../base/log'
import type { ProjectEnv } from '../base/shell'
import type { FileChange } from '../base/text-file'
import type { Host } from '../project/host'
import type { RunRecord } from '../write/journal/run'
import { listBrokenAfterUndo, netChanges, projectsOf, resync } from './after-revert'
import { startReading } from './head-start'
import { openProject } from './open-project'
import { showProgress } from './progress'
import { listChanges } from './write'

/** For a project that was edited since the run: syncs it, and lists the changes and what they break. */
export async function syncAndReport(
  app: ProjectEnv,
  openHost: () => Promise<Host>,
  run: RunRecord,
  changes: FileChange[],
  showsAll: boolean,
): Promise<void> {
  const { projectDir } = app
  const endProgress = showProgress(projectDir)
  const headStart = startReading(app, { writes: true, usesCache: true, readsSources: true })
  try {
    const project = await openHost()
      .then(host => openProject(host, headStart))
      .catch(error =>
        warn(`The editor files and the imports were not checked afterwards: ${messageOf(error)}`),
      )
    const projects = project ? await projectsOf(project, run) : []
    const synced = projects.flatMap(({ table }) => resync(table))
    listChanges(netChanges(changes, synced), projectDir, showsAll)
    if (project) await listBrokenAfterUndo(project.host, run, projects)
  } finally {
    endProgress()
    headStart.end()
  }
}
