import path from 'node:path'
import { AutoAliasError } from '../../../base/errors'
import { withNameOnDisk } from '../../../base/letter-case'
import { isBelow, isFile, isFolder, statOf } from '../../../base/paths'
import type { ParsedProject } from '../../../project/analysis'
import { findIgnored, findUncommitted } from '../../../project/version-control'
import { isDeclarationFile } from '../../../syntax/find/in-file'
import { locateTypedPath } from '../../typed-paths'
import { testedBy } from '../companions'
import { findInPackage, type AllDeadCode, type DeadCode, type UnusedReport } from '../report'

export interface DeleteChoice {
  /** Files, folders or aliases. Empty for everything that is listed. */
  paths: string[]
  idle: boolean
}

/** The files to delete in one package. */
export interface Selection {
  /** The dead code, counted again with the files that stay. */
  dead: DeadCode
  files: Set<string>
  /**
   * The listed files that stay because they, their companion files or their importers are not
   * committed, each with the reason.
   */
  uncommitted: Map<string, string>
}

/**
 * Selects the listed files, or those of them that the user named, with the files that belong to
 * each.
 */
export function selectFiles(all: AllDeadCode, choice: DeleteChoice): Selection[] {
  const { report, parsed, packages } = all
  const listed = listedIn(report, parsed, choice)
  const paths = new Map(
    choice.paths.map(typed => [
      withNameOnDisk(parsed.projectDir, locateTypedPath(parsed.table, typed)),
      typed,
    ]),
  )
  const named = new Set([...paths.keys()].filter(isFile))
  // A spec is never listed, and may be named beside its file.
  const companionFiles = new Set(
    packages.flatMap(({ context }) => [...named].flatMap(context.companionFilesOf)),
  )
  const meant = [...paths].flatMap(([fsPath, typed]) =>
    companionFiles.has(fsPath) ? [] : filesMeant(parsed, report, listed, fsPath, typed),
  )
  const wanted = paths.size > 0 ? meant : listed
  return packages.map(dead => selectIn(dead, wanted, named, choice))
}

function listedIn(
  { unused, idle }: DeadCode['report'],
  { graph }: ParsedProject,
  choice: DeleteChoice,
): string[] {
  const names = [...unused, ...(choice.idle ? idle.map(one => one.path) : [])]
  return names.map(name => path.resolve(graph.shownFrom, name))
}

/**
 * Work in progress is exactly the file that nothing imports yet, so it stays, with all that it
 * needs.
 */
function selectIn(
  found: DeadCode,
  wanted: string[],
  named: Set<string>,
  choice: DeleteChoice,
): Selection {
  const { context } = found
  const { graph } = context
  const own = wanted.filter(file => graph.files.has(file))
  if (own.length === 0) return { dead: found, files: new Set(), uncommitted: new Map() }
  const files = withCompanionFiles(found, own, named)
  const unnamed = [...files].filter(file => !named.has(file))
  const uncommitted = new Map([
    ...findFreshlyImported(found, unnamed),
    ...findUncommitted(context, unnamed),
  ])
  const uncommittedPartsOf = (file: string): string[] =>
    [file, ...context.companionFilesOf(file)].filter(part => uncommitted.has(part))

  const inTheWay = own.filter(file => named.has(file)).flatMap(uncommittedPartsOf)
  if (inTheWay.length > 0)
    throw new AutoAliasError(
      'Nothing was deleted: these files would be deleted too, and are not committed. Name them too, or commit them.',
      inTheWay.map(file => `${graph.nameOf(file)}  ${uncommitted.get(file)}`),
    )
  if (uncommitted.size + named.size === 0) return { dead: found, files, uncommitted }

  const staying = own.filter(file => uncommittedPartsOf(file).length > 0)
  const dead = findInPackage({ ...context, staying, named })
  const stillListed = new Set(listedIn(dead.report, context, choice))
  const toDelete = own.filter(file => named.has(file) || stillListed.has(file))
  return { dead, files: withCompanionFiles(dead, toDelete, named), uncommitted }
}

/** An unused import in an uncommitted file may be about to get its use. */
function findFreshlyImported({ context, report }: DeadCode, files: string[]): Map<string, string> {
  const pathOf = (name: string): string => path.resolve(context.graph.shownFrom, name)
  const chosen = new Set(files)
  const imports = report.idle
    .filter(one => chosen.has(pathOf(one.path)))
    .flatMap(idle => idle.at.map(({ file }) => ({ name: idle.path, importer: file })))
  const uncommitted = findUncommitted(
    context,
    imports.map(({ importer }) => pathOf(importer)),
  )
  return new Map(
    imports
      .filter(({ importer }) => uncommitted.has(pathOf(importer)))
      .map(({ name, importer }) => [
        pathOf(name),
        `imported by ${importer}, which is not committed`,
      ]),
  )
}

function withCompanionFiles(
  { context, used }: DeadCode,
  chosen: string[],
  named: Set<string>,
): Set<string> {
  const { graph } = context
  const companionFiles = chosen
    .flatMap(context.companionFilesOf)
    .filter(file => graph.files.has(file))
  const all = new Set([...chosen, ...companionFiles])
  const imported = new Set(
    graph
      .requests()
      .flatMap(({ file, kind, target }) =>
        all.has(file) || kind === 'folder' ? [] : (target ?? []),
      ),
  )
  const ignored = findIgnored(context, companionFiles)
  const testsOthers = (file: string): boolean =>
    !named.has(file) && testedBy(graph, file).some(other => !all.has(other) && used.has(other))
  const servesOthers = (file: string): boolean =>
    used.has(file) ||
    imported.has(file) ||
    testsOthers(file) ||
    (isDeclarationFile(file) && graph.sources.get(file)?.declaresGlobals === true)
  return new Set([
    ...chosen,
    ...companionFiles.filter(file => !ignored.has(file) && !servesOthers(file)),
  ])
}

function filesMeant(
  { graph }: ParsedProject,
  report: UnusedReport,
  listed: string[],
  fsPath: string,
  typed: string,
): string[] {
  const refuse = (problem: string): never => {
    throw new AutoAliasError(`${typed} ${problem} Nothing was deleted.`)
  }
  if (!statOf(fsPath))
    return refuse('is not found. Name files or folders, relative to the project.')
  if (isFolder(fsPath)) {
    const inside = listed.filter(file => isBelow(fsPath, file))
    return inside.length > 0
      ? inside
      : refuse(
          'contains no unused file. Add --idle for idle files, or name a "maybe" file to delete it.',
        )
  }

  const name = graph.nameOf(fsPath)
  if (listed.includes(fsPath) || report.maybe.some(maybe => maybe.path === name)) return [fsPath]
  if (report.idle.some(idle => idle.path === name))
    return refuse('is idle. Add --idle to delete it and remove the imports of it.')
  const isPublic = graph.builds.some(({ paths }) => isBelow(paths.publicDir, fsPath))
  return refuse(
    isPublic
      ? 'is not listed. To delete a public file that nothing mentions, add --public.'
      : 'is in use, or of a kind that is never listed. The "uses" command shows what imports it.',
  )
}
