import fs from 'node:fs'
import path from 'node:path'
import { nameOfKey } from '../aliases/keys'
import { AutoAliasError } from '../base/errors'
import { findPackage, packageNameOf } from '../base/manifest'
import { compareText, relativePath, statOf } from '../base/paths'
import { GENERATED_FILE } from '../sync/generated-file'
import { isTsConfig } from '../sync/tsconfig'
import { isDeclarationFile, isScript, isSource } from './find/in-file'
import { filesBehind } from './graph/graph'
import type { Graph } from './graph/graph'
import type { Mention } from './mentions/types'
import type { Survey } from './survey'

/** As `alias unused --json` prints it. */
export interface UnusedReport {
  unused: string[]
  maybe: { path: string; reason: string }[]
}

const DOCUMENT =
  /\.(md|mdx|markdown|rst|adoc)$|^(readme|licen[cs]e|notice|changelog|authors|copying|ofl)(\.txt)?$/i
/** Tools find these by their name, beside the files that they apply to. */
const CONFIG = /^(package\.json|.*\.config\.[cm]?[jt]s)$/

/** People delete what this lists, so any doubt puts a file under `maybe`. */
export function findUnused(survey: Survey): UnusedReport {
  const { graph, readers } = survey
  const entries = readers.all.flatMap(({ role, entries }) => (role === 'app' ? entries : []))
  const used = graph.reach(entries, ({ kind }) => kind !== 'folder')
  if (!readers.all.some(({ engine, entries }) => engine === 'bundler' && entries.length > 0)) {
    throw new AutoAliasError(
      "webpack's entry was not found, so every file would seem unused. " +
        'Name it in "pages", or in the build script of package.json.',
    )
  }
  const reasons = findDoubts(survey, used)
  const report: UnusedReport = { unused: [], maybe: [] }
  for (const file of graph.files.under(graph.table.rootDir)) {
    if (used.has(file) || isNeverListed(graph, file)) continue
    const reason = reasons.get(file)
    if (reason) report.maybe.push({ path: graph.nameOf(file), reason })
    else report.unused.push(graph.nameOf(file))
  }
  report.unused.sort(compareText)
  report.maybe.sort((a, b) => compareText(a.path, b.path))
  return report
}

function isNeverListed({ table }: Graph, file: string): boolean {
  const name = path.basename(file)
  const isHidden = relativePath(table.rootDir, file)
    .split('/')
    .some(part => part.startsWith('.'))
  return (
    isHidden ||
    isDeclarationFile(file) ||
    name.startsWith(GENERATED_FILE) ||
    DOCUMENT.test(name) ||
    isTsConfig(name) ||
    CONFIG.test(name)
  )
}

/** For each file that something might reach, the first such way. */
function findDoubts(
  { host, graph, mentions, readers }: Survey,
  used: Set<string>,
): Map<string, string> {
  const reasons = new Map<string, string>()

  /** What a file may lead to besides its plain requests. */
  const looseEnds = (file: string): [files: string[], reason: () => string][] => {
    const source = graph.sources.get(file)
    const contexts = source?.requests.filter(({ kind }) => kind === 'folder') ?? []
    // An alias of one file, as for `@ant-design/icons/lib/dist$`, may serve a dependency.
    const isAliasedFile = ({ standsIn, folder }: Mention): boolean =>
      file === host.configFile && standsIn === 'filter' && !folder
    const named = mentions
      .in(file)
      .filter(mention => mention.standsIn === 'code' || isAliasedFile(mention))
    const how = source?.fault ? ', in a file that cannot be read,' : ''
    return [
      ...contexts.map((request): [string[], () => string] => [
        request.members,
        () => `A require.context or computed import at ${graph.spotOf(request)} may reach it.`,
      ]),
      ...named.map((mention): [string[], () => string] => [
        mention.files,
        () => `The text at ${graph.spotOf(mention)}${how} may name it.`,
      ]),
      [twinsOf(graph, file), () => `It belongs to ${graph.nameOf(file)}.`],
    ]
  }
  const spread = (files: string[], reason: () => string): void => {
    const fresh = files.filter(file => !used.has(file) && !reasons.has(file))
    if (fresh.length === 0) return
    const text = reason()
    const reached = new Set(fresh)
    for (const file of reached) {
      reasons.set(file, text)
      const requests = graph.sources.get(file)?.requests ?? []
      for (const next of [
        ...requests.flatMap(filesBehind),
        ...looseEnds(file).flatMap(([ends]) => ends),
      ]) {
        if (!used.has(next) && !reasons.has(next)) reached.add(next)
      }
    }
  }

  const outside = graph.files.all.filter(
    file => !graph.files.isUnderRoot(file) && !graph.sources.has(file),
  )
  for (const file of [...used, ...outside])
    for (const [files, reason] of looseEnds(file)) spread(files, reason)
  for (const [key, files] of aliasesForPackages(graph))
    spread(files, () => `A package may import it as ${key}.`)
  for (const { role, name, entries } of readers.all)
    if (role !== 'judge') spread(entries, () => `Only ${name} may reach it.`)
  const others = graph.files.all.filter(file => !graph.files.isUnderRoot(file))
  spread(others, () => 'Only a file outside the root may reach it.')
  spread(
    graph.files.all.filter(file =>
      /\.(spec|test|stories|story|cy)\.\w+$|__(tests|mocks|snapshots)__/.test(graph.nameOf(file)),
    ),
    () => 'Only a test or a story may reach it.',
  )
  // What these lead to may be used under another name, or by a tool that finds them by their place.
  spread(
    graph.files.all.filter(file => isNeverListed(graph, file) && isSource(file)),
    () => 'Only a config may reach it.',
  )
  for (const link of graph.files.links)
    spread(linkedFiles(graph, link), () => `The link ${graph.nameOf(link)} leads to it.`)
  return reasons
}

/**
 * Files that another tool, or another mode, may take for the same request: Ring.ts beside Ring.js.
 */
function twinsOf({ files }: Graph, file: string): string[] {
  return isScript(file) ? files.named(file.replace(/\.\w+$/, '')).filter(isScript) : []
}

function linkedFiles({ files }: Graph, link: string): string[] {
  if (!statOf(link)) return []
  const target = files.canonical(fs.realpathSync(link))
  return files.isUnderRoot(target) ? [target, ...files.under(target)] : []
}

/**
 * The aliases that stand in for a package, or for one file, with the files behind each.
 * Dependencies see them too.
 */
function aliasesForPackages({ table, files, projectDir }: Graph): [key: string, files: string[]][] {
  const custom = table.custom.map(({ name, path: target }) => ({ key: name, target }))
  return [...table.settings.projectAliases, ...custom].flatMap(
    ({ key, target }): [string, string[]][] => {
      if (!target || !path.isAbsolute(target)) return []
      const place = path.resolve(target)
      const replacesPackage = findPackage(projectDir, packageNameOf(nameOfKey(key))) !== undefined
      return [[key, [...files.named(place), ...(replacesPackage ? files.under(place) : [])]]]
    },
  )
}
