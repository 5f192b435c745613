import { exportsOf, isInOutput } from '../../../base/package-exports'
import { relativePath } from '../../../base/paths'
import { valueAt } from '../../../base/records'
import { isDeclaredPure } from '../../../base/side-effects'
import { nameOfPackage, type Package } from '../../../base/workspace'
import type { Analysis } from '../../../project/analysis'
import { filesBehind } from '../../../project/graph/graph'
import { asksForOutput } from '../../../project/graph/request'
import { mayHaveSideEffects } from '../../../project/names/side-effects'
import { manifestOf } from '../dependencies'
import type { MoveView } from '../view'
import type { Hazard } from './hazard'

const COMMON_JS = /\bmodule\.exports\b|^\s*exports\.\w+\s*=/m

/** A file that moves from one package to another. */
interface CrossPackageMove {
  file: string
  from: Package
  to: Package
}

/** What is wrong in the new package, worded to follow "The file would be", and the cure. */
type PackageProblem = [clause: string, cure?: string]

/** The hazards that come from the package.json of a file's new package. */
export function changedPackages(analysis: Analysis, move: MoveView): Hazard[] {
  const { files, nameOf } = analysis.graph
  return move.ownMoved
    .filter(file => move.leavesPackage(file))
    .flatMap(file => {
      const [from, to] = [file, move.pathAfter(file)].map(fsPath =>
        files.workspace?.ownerOf(fsPath),
      )
      const problems =
        from && to
          ? [lostSideEffects, otherModuleType, lostToUsers].map(find =>
              find(analysis, move, { file, from, to }),
            )
          : []
      return problems.flatMap(problem => {
        if (!problem) return []
        const [clause, cure] = problem
        return {
          files: [file],
          cause: `${nameOf(file)} would be ${clause}`,
          cure,
          outcome: `${nameOf(move.pathAfter(file))} is ${clause}.`,
        }
      })
    })
}

function lostSideEffects(
  { graph }: Analysis,
  move: MoveView,
  { file, from, to }: CrossPackageMove,
): PackageProblem | undefined {
  const fsPath = move.pathAfter(file)
  if (!isDeclaredPure(to, fsPath) || isDeclaredPure(from, file) || !mayHaveSideEffects(graph, file))
    return undefined
  const line = JSON.stringify(`./${relativePath(to.dir, fsPath)}`)
  return [
    'tree-shaken although it has side effects',
    `Add ${line} to "sideEffects" in ${manifestOf(move, to)}`,
  ]
}

function otherModuleType(
  { graph, readers }: Analysis,
  move: MoveView,
  { file, from, to }: CrossPackageMove,
): PackageProblem | undefined {
  const [wasModule, isModule] = [from, to].map(({ manifest }) => manifest.type === 'module')
  if (wasModule === isModule || !move.pathAfter(file).endsWith('.js')) return undefined
  const hasRequire = graph.sources.get(file)?.requests.some(({ syntax }) => syntax === 'require')
  if (isModule && (hasRequire || COMMON_JS.test(graph.textOf(file))))
    return [`an ES module, by the "type" of ${manifestOf(move, to)}`, 'End its name in .cjs']
  const isRunByNode = readers.loading(file).some(({ engine }) => engine === 'node')
  return wasModule && isRunByNode
    ? [`CommonJS to Node, because ${manifestOf(move, to)} has no "type"`, 'End its name in .mjs']
    : undefined
}

/** Whoever installs a package can resolve its sources' imports only from its dependencies. */
function lostToUsers(
  { readers }: Analysis,
  move: MoveView,
  { file, from, to }: CrossPackageMove,
): PackageProblem | undefined {
  const givesSources =
    !from.manifest.private && exportsOf(from.manifest).some(({ target }) => !isInOutput(target))
  const isGiven = readers.loading(file).some(({ isOfExports }) => isOfExports)
  const isInstalledWithIt =
    !to.manifest.private &&
    ['dependencies', 'peerDependencies'].some(field =>
      valueAt(from.manifest, [field, to.name ?? '']),
    )
  return givesSources && isGiven && !isInstalledWithIt
    ? [
        `missing for users who install ${from.name}`,
        `Choose a published package among the "dependencies" of ${manifestOf(move, from)}`,
      ]
    : undefined
}

/** Warns that a package whose output others import must be built again after its sources move. */
export function staleOutputs({ graph }: Analysis, move: MoveView): Hazard[] {
  const files = graph
    .requests()
    .filter(asksForOutput)
    .flatMap(filesBehind)
    .filter(file => move.moves(file))
  return (graph.files.workspace?.ownersOf(files) ?? []).map(({ dir }) => {
    const name = nameOfPackage(dir, graph.files.workspace)
    return {
      files,
      cause: `the output of ${name} would be outdated`,
      outcome: `The output of ${name} is outdated. Build that package again.`,
      isWarning: true,
    }
  })
}
