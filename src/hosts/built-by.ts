import path from 'node:path'
import { isFile, isFolder } from '../base/paths'
import type { ProjectEnv } from '../base/shell'
import { hasScriptedRuns, usesVite } from './vite/runs'
import { usesVueCli } from './vue-cli/load'
import { findVueConfig } from './vue-cli/vue-config'

export type BuiltBy = 'Vue CLI' | 'Vite'

export function findBuiltBy({
  projectDir,
  workspace,
}: Omit<ProjectEnv, 'shell'>): BuiltBy | undefined {
  // The top of a workspace may only hold the tools of its packages, and no app.
  const isBareTop = workspace?.top === projectDir && !isFolder(path.join(projectDir, 'src'))
  if (usesVueCli(projectDir) && (!isBareTop || isFile(findVueConfig(projectDir).path)))
    return 'Vue CLI'
  if (!usesVite(projectDir)) return undefined
  const hasNoPage = isBareTop && !isFile(path.join(projectDir, 'index.html'))
  return hasNoPage && !hasScriptedRuns(projectDir) ? undefined : 'Vite'
}
