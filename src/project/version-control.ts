import type { Project } from './project'
import type { Uncommitted, VersionControl } from './tool'

export function versionControlOf({ tools }: Project): VersionControl {
  return tools.map(tool => tool.versionControl).find(Boolean) as VersionControl
}

export function findIgnored(project: Project, files: string[]): Set<string> {
  return versionControlOf(project).findIgnored(project.projectDir, files)
}

export function findUncommitted(project: Project, files: string[]): Map<string, Uncommitted> {
  return versionControlOf(project).findUncommitted(project.projectDir, files)
}
