import type { AliasTable } from '../aliases/alias'
import { messageOf } from '../base/errors'
import { warn } from '../base/log'
import { isSameBytes, type FileChange } from '../base/text-file'
import { planSync } from '../editor-files/plan'
import { findBrokenAfterUndo } from '../operations/after-undo'
import type { Note } from '../project/graph/notes'
import type { Host } from '../project/host'
import type { Project } from '../project/project'
import { applyChanges } from '../write/apply'
import type { RunRecord } from '../write/journal/run'
import { notesSection, printSections } from './left-alone'
import { openProject } from './open-project'

/**
 * Syncs the editor files after an undo, and returns the changes. Files that are right stay as
 * they came back, even in an old format.
 */
export function resync(table: AliasTable): FileChange[] {
  const { projectDir, options } = table.settings
  if (!options.sync) return []
  try {
    const { changes, stale, hasMisleadingMap } = planSync(table, { create: false })
    if (stale.length === 0 && !hasMisleadingMap) return []
    applyChanges(changes, projectDir)
    return changes
  } catch (error) {
    warn(`The editor files were not synced. ${messageOf(error)}`)
    return []
  }
}

/** The project, or in a workspace each package in which the run has written. */
export async function projectsOf(
  project: Project,
  { edits, sync, moves }: RunRecord,
): Promise<Project[]> {
  const {
    host: { workspace },
    projectDir,
    openSibling,
  } = project
  if (!workspace || !openSibling) return [project]
  const paths = [
    ...[...edits, ...sync].map(({ path }) => path),
    ...moves.flatMap(({ from, to }) => [from, to]),
  ]
  return Promise.all(
    workspace.ownersOf(paths).map(one => (one.dir === projectDir ? project : openSibling(one))),
  )
}

/** The combined effect of two writes. */
export function netChanges(first: FileChange[], second: FileChange[]): FileChange[] {
  const isInSecond = ({ path }: FileChange): boolean => second.some(other => other.path === path)
  const joined = second.map(change => ({
    ...change,
    before: (first.find(({ path }) => path === change.path) ?? change).before,
  }))
  return [
    ...first.filter(change => !isInSecond(change)),
    ...joined.filter(({ before, after }) => !isSameBytes(before, after)),
  ]
}

/** Lists the imports that were written since the run, and that break without it. */
export async function listBrokenAfterUndo(
  host: Host,
  run: RunRecord,
  opened?: Project[],
): Promise<void> {
  try {
    const notes: Note[] = []
    for (const project of opened ?? (await projectsOf(await openProject(host), run)))
      if (!project.configError) notes.push(...(await findBrokenAfterUndo(project, run)))
    printSections(
      notesSection({ projectDir: host.projectDir, showsAll: true }, 'To change by hand', notes),
    )
  } catch (error) {
    warn(`The imports were not checked afterwards: ${messageOf(error)}`)
  }
}
