import path from 'node:path'
import type { Build } from '../build'

/** Every path in the loaded config, however the config computed it. */
export function pathsInConfig({ table, paths, styles }: Build): string[] {
  const { entries, inOptions, inRules } = paths
  const { projectDir, projectAliases, moduleDirs } = table.settings
  const fromProject = entries
    .filter(entry => entry.startsWith('.'))
    .map(entry => path.join(projectDir, entry))
  return absoluteAmong([
    ...entries,
    ...fromProject,
    ...projectAliases.flatMap(({ target }) => target ?? []),
    ...table.custom.map(alias => alias.path),
    ...moduleDirs,
    ...inOptions,
    ...inRules,
    paths.publicDir,
    ...Object.values(styles).flatMap(({ loadPaths }) => loadPaths),
  ])
}

export function absoluteAmong(values: string[]): string[] {
  return [
    ...new Set(values.filter(value => path.isAbsolute(value)).map(fsPath => path.resolve(fsPath))),
  ]
}
