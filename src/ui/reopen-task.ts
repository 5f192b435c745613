import type { UiApi } from './ui-api'

/**
 * The page reads a task's form only as the task opens, and would go on showing old answers. The
 * returned function makes it reopen the task that is about to run, by way of the task `detour`.
 */
export function taskReopener(api: UiApi, detour: string): () => void {
  const detourId = `${api.getCwd()}:${detour}`
  const open = (id: string): void =>
    api.requestRoute({ name: 'project-task-details', params: { id } })
  let isWanted = false
  let wayBack: string | undefined
  api.onTaskRun(({ task }) => {
    wayBack = isWanted ? task.id : undefined
    isWanted = false
    if (wayBack) open(detourId)
  })
  // A second request would cancel the first, so the way back waits until the page has arrived.
  api.onTaskOpen(({ task }) => {
    if (wayBack && task?.id === detourId) open(wayBack)
    wayBack = undefined
  })
  return () => {
    isWanted = true
  }
}
