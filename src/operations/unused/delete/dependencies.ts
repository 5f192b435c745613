import path from 'node:path'
import { declaredPackages, packageNameOf, readManifest } from '../../../base/manifest'
import type { ParsedProject } from '../../../project/analysis'
import { findTexts } from '../../../project/mentions/strings'

/**
 * The declared packages that the `deleted` files import, and that no other file imports or names.
 */
export function findUnusedDependencies(
  { graph, projectDir }: ParsedProject,
  deleted: Set<string>,
): string[] {
  const importedWhere = (isDeleted: boolean): Set<string> =>
    new Set(
      graph
        .requests()
        .filter(({ file }) => deleted.has(file) === isDeleted)
        .map(({ specifier }) => packageNameOf(specifier.resource)),
    )
  const [byDeleted, byStaying] = [importedWhere(true), importedWhere(false)]
  const manifest = readManifest(projectDir)
  const names = declaredPackages(manifest).filter(
    name => byDeleted.has(name) && !byStaying.has(name),
  )

  // A config or a script may load a package by its name.
  const isConfig = (file: string): boolean =>
    !graph.files.isUnderRoot(file) && !deleted.has(file) && path.basename(file) !== 'package.json'
  const inConfigs = findTexts(graph, names, /[\w@-]/).filter(({ file }) => isConfig(file))
  const named = new Set([
    ...inConfigs.map(({ text }) => text),
    ...JSON.stringify(manifest.scripts ?? '').split(/[\s"]/),
  ])
  return names.filter(name => !named.has(name))
}
