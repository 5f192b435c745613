import { warnOnce } from '../../base/log'
import { addTo } from '../../base/records'
import { pendingMovesOf } from '../../project/graph/ask-bundlers'
import type { Graph } from '../../project/graph/graph'
import type { Tests, ToolReport } from '../../project/tool'
import type { AskAgain, Change, Difference } from './change'
import { describeChange } from './classifications'

/** What the test runners say about a move that is not written yet. */
export interface RunnersPreview {
  differences: Difference[]
  /** The runners that can only answer once the move is written. */
  unasked: ToolReport[]
}

export async function previewRunners(
  graph: Graph,
  answers: ToolReport[],
  change: Change,
): Promise<RunnersPreview> {
  const preview: RunnersPreview = { differences: [], unasked: [] }
  for (const runner of change.moved.length > 0 ? joinRunners(answers) : []) {
    const after = await runner.listTests?.(change.pending)
    if (!after) preview.unasked.push(runner)
    else
      preview.differences.push(
        ...compareTests(graph, change, await testsBefore(graph, runner), after),
      )
  }
  return preview
}

/** Merges the packages' copies of each runner, since a test may move to another package. */
function joinRunners(answers: ToolReport[]): ToolReport[] {
  const byName = new Map<string, ToolReport[]>()
  for (const runner of answers) if (runner.listTests) addTo(byName, runner.name, runner)
  const join = (lists: (Tests | undefined)[]): Tests | undefined =>
    lists.includes(undefined) ? undefined : new Map(lists.flatMap(tests => [...(tests ?? [])]))
  return [...byName.values()].map(copies => ({
    ...(copies[0] as ToolReport),
    tests: join(copies.map(({ tests }) => tests)),
    listTests: async pending =>
      join(await Promise.all(copies.map(copy => copy.listTests?.(pending)))),
  }))
}

export async function askRunnersBefore(
  graph: Graph,
  change: Change,
  runners: ToolReport[],
): Promise<AskAgain> {
  const lists = await Promise.all(runners.map(runner => testsBefore(graph, runner)))
  for (const { name } of runners.filter((_, index) => !lists[index]))
    warnOnce(`${name} does not list its tests, and so cannot confirm the move.`)

  const askAgain = async (
    { name, listTests }: ToolReport,
    index: number,
  ): Promise<Difference[]> => {
    const before = lists[index]
    const after = before && (await listTests?.())
    if (!before || after) return compareTests(graph, change, before, after)
    return [
      { cause: `${name} would not list its tests`, outcome: `${name} no longer lists its tests.` },
    ]
  }
  return async () => (await Promise.all(runners.map(askAgain))).flat()
}

async function testsBefore(
  graph: Graph,
  { tests, listTests }: ToolReport,
): Promise<Tests | undefined> {
  const pending = pendingMovesOf(graph)
  return (pending ? undefined : tests) ?? listTests?.(pending)
}

function compareTests(
  graph: Graph,
  { pathAfter }: Change,
  before?: Tests,
  after?: Tests,
): Difference[] {
  if (!before || !after) return []
  // A lost test says more than any other file, so tests come first.
  const known = new Set(graph.files.known())
  const files = new Set([...[...before.keys()].filter(file => known.has(file)), ...known])
  const changes = [...files].flatMap(file => {
    const [now, next] = [before.get(file), after.get(pathAfter(file))]
    return now === next ? [] : { file, now, next }
  })
  const [first] = changes
  return first
    ? [{ ...describeChange({ graph, pathAfter }, first, changes.length - 1), files: [first.file] }]
    : []
}
