import type { Analysis } from '../../../project/analysis'
import { pathsGivenToPlugins } from '../../../project/graph/entries'
import { isConfig } from '../../../project/mentions/config-files'
import type { MoveView } from '../view'
import type { Hazard } from './hazard'

/**
 * The hazards of moving a file that a tool starts from or is given, when no config path was updated
 * for it: src/main.js, or a path that the config computes.
 */
export function lostByConfig(
  { graph, mentions, readers, toolReports }: Analysis,
  move: MoveView,
): Hazard[] {
  const { disk } = move.resolverContext.table
  const inConfigs = mentions
    .doubts()
    .filter(
      ({ file, usage }) => usage === 'code' && graph.files.isOwn(file) && isConfig(graph, file),
    )
  // Skip files that another check compares, since that one lets a harmless move through.
  const comparedElsewhere = new Set([
    ...inConfigs.flatMap(({ pattern, files }) => (pattern?.isGlob ? files : [])),
    ...readers.all.flatMap(({ role, classify, entries }) =>
      role === 'guess' && classify ? entries : [],
    ),
  ])
  const apps = readers.all.filter(
    ({ role, engine, classify, isSibling }) =>
      role === 'app' && engine !== 'node' && !classify && !isSibling,
  )
  const wanted = [
    ...apps.flatMap(({ name, engine, entries }) =>
      entries.map(fsPath => ({ name, fsPath, isInBuild: engine === 'bundler' })),
    ),
    ...pathsGivenToPlugins(graph)
      .filter(fsPath => !comparedElsewhere.has(fsPath))
      .map(fsPath => ({ name: "the build's config", fsPath, isInBuild: true })),
    ...toolReports.flatMap(({ name, setupFiles }) =>
      setupFiles.map(({ file }) => ({ name, fsPath: file, isInBuild: false })),
    ),
  ]

  const lineFor = (entry: string, fsPath: string): string => {
    const isOnlyEntry = apps.some(
      ({ engine, entries }) => engine === 'bundler' && entries.every(other => other === entry),
    )
    const line = isOnlyEntry && graph.build.dialect.entryLine?.(`./${graph.pathOf(fsPath)}`)
    return line ? `, as in ${line}` : ''
  }

  return wanted
    .filter(({ fsPath, isInBuild }) => {
      const given = isInBuild ? disk.redirects.inBuild(fsPath) : disk.redirects.inTools(fsPath)
      return move.moves(fsPath) && given !== move.pathAfter(fsPath)
    })
    .map(({ name, fsPath }) => ({
      files: [fsPath],
      cause: `${name} looks for ${graph.nameOf(fsPath)} at that path, by default or by a path that cannot be updated`,
      cure: `Write the whole path out in its config first${lineFor(fsPath, fsPath)}`,
      outcome: `${graph.nameOf(fsPath)} is no longer where ${name} looks for it. Name ${graph.nameOf(move.pathAfter(fsPath))} in its config${lineFor(fsPath, move.pathAfter(fsPath))}.`,
    }))
}
