import { AutoAliasError, causeIn, messageOf } from '../base/errors'
import { hasBrokenManifest } from '../base/manifest'
import { memoize } from '../base/memoize'
import type { ProjectEnv } from '../base/shell'
import type { Package } from '../base/workspace'
import { findBuiltBy } from '../hosts/built-by'
import { createPlainHost } from '../hosts/vite/bare-host'
import { createViteHost } from '../hosts/vite/host'
import { startOtherModes, type Host } from '../project/host'
import type { Project } from '../project/project'
import { TOOLS } from '../tools/all'
import type { HeadStart } from './head-start'

export async function openProject(host: Host, headStart?: HeadStart): Promise<Project> {
  const { shell, workspace, packageName } = host
  const openSibling = memoize(async ({ dir }: Package): Promise<Project> => {
    const projectEnv = { projectDir: dir, shell, workspace }
    const sibling = await hostOfSibling(projectEnv, packageName)
    try {
      if (hasBrokenManifest(dir)) throw new AutoAliasError('its package.json is not valid JSON')
      return await projectOf(sibling)
    } catch (error) {
      const configError = causeIn(messageOf(error).replace(/\s*\n\s*/g, ' ')).replace(
        /^\S+ does not load: /,
        '',
      )
      const plain = {
        ...createPlainHost(projectEnv, packageName, configError),
        configFile: sibling.configFile,
      }
      return { ...(await projectOf(plain)), configError }
    }
  })
  if (headStart) startOtherModes(host)
  const { sourceCache, thread } = headStart ?? {}
  return { ...(await projectOf(host)), sourceCache, thread, openSibling }
}

async function projectOf(host: Host): Promise<Project> {
  const build = await host.loadBuild()
  const { projectDir } = host
  return { host, projectDir, build, table: build.table, tools: TOOLS }
}

async function hostOfSibling(projectEnv: ProjectEnv, packageName: string): Promise<Host> {
  const builtBy = findBuiltBy(projectEnv)
  if (builtBy === 'Vue CLI')
    return (await import('../hosts/vue-cli/host')).createSiblingHost(projectEnv, packageName)
  return builtBy
    ? createViteHost(projectEnv, packageName)
    : createPlainHost(projectEnv, packageName)
}
