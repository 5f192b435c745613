import type { ParsingThread } from '../project/ahead/thread'
import type { Host } from '../project/host'
import type { Project } from '../project/project'
import { TOOLS } from '../tools/all'
import { withProgress } from './progress'

export async function openProject(host: Host, thread?: ParsingThread): Promise<Project> {
  const build = await host.loadBuild()
  const { projectDir } = host
  return { host, projectDir, build, table: build.table, tools: TOOLS, thread, withProgress }
}
