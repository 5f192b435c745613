import path from 'node:path'
import type { AliasTable } from '../../aliases/alias'
import { findFile } from '../../base/find-file'
import { isRelativeRequest } from '../../base/paths'
import type { ResolveFunction, Resolver } from '../../project/lookup/resolver'
import type { JestProject } from './projects'

/** Resolves what only Jest's `moduleNameMapper`, `modulePaths` or `moduleDirectories` find. */
export function jestGraphResolver(today: JestProject): Resolver {
  const forTable =
    ({ disk }: AliasTable): ResolveFunction =>
    async (kind, importer, { resource }) => {
      const project = today.on(disk)
      if (kind !== 'module' || isStubbed(project, resource)) return undefined
      const folders = isRelativeRequest(resource) ? [path.dirname(importer)] : project.moduleFolders
      const paths =
        mapRequest(project, resource) ?? folders.map(folder => path.join(folder, resource))
      const file = paths
        .filter(fsPath => path.isAbsolute(fsPath))
        .map(fsPath => findFile(path.resolve(fsPath), project.extensions, disk))
        .find(Boolean)
      return file === undefined ? undefined : { file }
    }
  return { role: 'tests', name: 'Jest', forTable }
}

/** One stub for every stylesheet says nothing about whether a stylesheet exists. */
function isStubbed({ mappers }: JestProject, request: string): boolean {
  const mapper = mappers.find(({ pattern }) => pattern.test(request))
  const isForOneName = mapper?.pattern.source.startsWith('^') && !/[*+]/.test(mapper.pattern.source)
  return (
    mapper !== undefined && !isForOneName && !mapper.targets.some(target => /\$\d/.test(target))
  )
}

/** Applies `moduleNameMapper` to a request. Undefined if none of its patterns matches. */
export function mapRequest({ mappers }: JestProject, request: string): string[] | undefined {
  for (const { pattern, targets } of mappers) {
    const match = pattern.exec(request)
    if (match)
      return targets.map(target => target.replace(/\$(\d+)/g, (_all, group) => match[group] ?? ''))
  }
  return undefined
}
