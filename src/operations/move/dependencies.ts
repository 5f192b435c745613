import path from 'node:path'
import { findDeclaration, findPackage, isBuiltIn } from '../../base/manifest'
import { valueAt } from '../../base/records'
import { nameOfPackage, type Package, type Workspace } from '../../base/workspace'
import type { Request } from '../../project/graph/request'
import type { MoveView } from './view'

// What a package lacks for importing a sibling, with the line to add.

export function describeLackOfSibling(
  move: MoveView,
  user: Package,
  holder: Package,
): string | undefined {
  const workspace = move.graph.files.workspace as Workspace
  const [from, to] = [user, holder].map(({ dir }) => nameOfPackage(dir, workspace))
  if (!holder.name) return `That package has no "name" by which ${from} could import it.`
  const isDeclared = workspace.declaredBy(user).includes(holder)
  if (dependsOn(workspace, holder, user, !isDeclared))
    return `${from} and ${to} would depend on each other. Also move what it imports, as --gather does.`
  return isDeclared
    ? describeUninstalled(move, user, workspace.nameFor(user, holder) as string)
    : adviseToAdd(move, user, holder.name, workspace.rangeFor(holder.name))
}

export function describeLackOfInstalled(
  move: MoveView,
  { file, text, target }: Request,
  user: Package,
  name: string,
): string | undefined {
  if (isBuiltIn(name) || name.includes(':')) return undefined
  if (findDeclaration(user.manifest, name)) return target && describeUninstalled(move, user, name)
  const declared = findDeclaration(move.graph.files.workspace?.ownerOf(file)?.manifest ?? {}, name)
  // An undeclared package that came from the top, or with another package, is still found there.
  if (!declared && (!target || findPackage(user.dir, name))) return undefined
  return `'${text}' needs a dependency. ${adviseToAdd(move, user, name, declared?.range ?? '*', declared?.field)}`
}

/**
 * Packages often need each other for their tests, so dev dependencies count only with `countsAll`.
 */
function dependsOn(
  workspace: Workspace,
  user: Package,
  used: Package,
  countsAll: boolean,
): boolean {
  const below = new Set([user])
  for (const one of below) {
    const isNeeded = ({ name = '' }: Package): boolean =>
      countsAll || valueAt(one.manifest, ['dependencies', name]) !== undefined
    for (const next of workspace.declaredBy(one).filter(isNeeded)) below.add(next)
  }
  return below.has(used)
}

function describeUninstalled(move: MoveView, user: Package, name: string): string | undefined {
  return findPackage(user.dir, name)
    ? undefined
    : `${manifestOf(move, user)} declares ${name}, which is not installed there. Install first.`
}

function adviseToAdd(
  move: MoveView,
  user: Package,
  name: string,
  range: unknown,
  field = 'dependencies',
): string {
  return `Add to "${field}" in ${manifestOf(move, user)}, and install: ${JSON.stringify(name)}: ${JSON.stringify(range)}`
}

export function manifestOf({ graph }: MoveView, { dir }: Package): string {
  return graph.nameOf(path.join(dir, 'package.json'))
}
