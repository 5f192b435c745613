import { buildTable } from '../../src/aliases/table'
import { relativePath } from '../../src/base/paths'
import { planMove } from '../../src/operations/move/plan'
import { Journal } from '../../src/write/journal/journal'
import { revertRun } from '../../src/write/journal/revert'
import { writeJournalled } from '../../src/write/journal/write'
import type { Files } from './folder'
import { plainProject } from './plain-project'

/** An app in which moves are planned from the source, and written as the command does. */
export function reorganisable(files: Files) {
  const { app, project } = plainProject({ 'src/main.js': '', ...files })
  const journal = new Journal({ projectDir: app.dir })
  /** `moves` is the text of a plan, or the command's arguments. */
  const plan = (moves: string | string[], options = {}) =>
    planMove(
      { ...project, table: buildTable(project.table.settings) },
      {
        moves:
          typeof moves === 'string'
            ? { plan: moves }
            : { from: moves.slice(0, -1), to: moves.at(-1)! },
        force: false,
        rename: false,
        lint: 'skip',
        readCommitted: () => undefined,
        ...options,
      },
    )
  return {
    app,
    project,
    plan,
    async move(moves: string | string[], options = {}) {
      const planned = await plan(moves, options)
      journal.finish(writeJournalled(journal, 'move', planned))
      return planned
    },
    undo: () => revertRun(journal, journal.read(journal.latest()!)),
    /** As the lines of a plan. */
    async movesOf(moves: string | string[], options = {}) {
      const planned = await plan(moves, options)
      return planned.moves.map(({ from, to }) =>
        [from, to].map(fsPath => relativePath(app.dir, fsPath)).join(' -> '),
      )
    },
    problemsOf: (moves: string | string[], options = {}) =>
      plan(moves, options).then(
        () => [],
        error => [...error.details, error.message],
      ),
  }
}
