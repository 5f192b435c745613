import type { Disk } from '../../base/disk'
import { packageNameOf, readManifest, type Manifest } from '../../base/manifest'
import { memoize } from '../../base/memoize'
import {
  exportsOf,
  isInOutput,
  isPublished,
  subpathFor,
  type Export,
} from '../../base/package-exports'
import { relativePath, withoutExtension } from '../../base/paths'
import { isRecord } from '../../base/records'
import type { Graph } from '../../project/graph/graph'
import { findDeepPaths } from '../../project/graph/shipped'
import { isAlias } from '../../project/lookup/address'
import { pathReader, type Reader } from '../../project/reader'
import type { Sibling } from '../../project/tool'
import { compilerOutputOf } from '../typescript/output'
import { outgoingOf } from './outgoing'

/** One subpath under which a package exports a file. */
interface ExportedName {
  subpath: string
  /** Whether the export is build output, made from the file. */
  isBuilt: boolean
}

/**
 * Readers for the files whose exported names must stay, since no move can update everyone who
 * imports them.
 */
export function exportsReaders(graph: Graph, siblings: Sibling[]): Reader[] {
  const { files, projectDir } = graph
  const manifest = readManifest(projectDir)
  const isMember = Boolean(files.workspace?.packageAt(projectDir)?.name)
  if (!isMember && !isPublished(manifest)) return []
  const name = String(manifest.name)
  const isPublic = !manifest.private
  const asked = findAsked(graph, siblings)
  const exportedNamesOn = memoize((disk: Disk) =>
    findExportedNames(graph, [
      ...publishedBy(disk.manifestOf(projectDir)),
      ...builtAmong(asked.keys()),
    ]),
  )
  const exportedNamesOf = memoize(exportedNamesOn(graph.table.disk))
  // Under another condition, a subpath may lead to another file than the one that we follow.
  const mustStay = (file: string, { subpath, isBuilt }: ExportedName): boolean =>
    isPublic || isBuilt || asked.get(subpath)?.has(file) === false
  const keptOf = (file: string): ExportedName[] =>
    exportedNamesOf(file).filter(exported => mustStay(file, exported))
  const entries = files.all.filter(file => keptOf(file).length > 0)

  const ofExports: Reader = {
    name: `the exports of ${name}`,
    role: 'app',
    isOfExports: true,
    failsBuild: usersFailOn(graph),
    entries,
    classify({ file, fsPath, disk }) {
      const given = new Set(exportedNamesOn(disk)(fsPath).map(({ subpath }) => subpath))
      const kept = new Set(
        keptOf(file).flatMap(({ subpath }) => (given.has(subpath) ? name + subpath : [])),
      )
      return kept.size > 0 ? `exported as ${[...kept].join(' and ')}` : undefined
    },
  }
  const deep = new Set(findDeepPaths(graph).filter(file => exportedNamesOf(file).length === 0))
  const ofDeepPaths = pathReader(`a user of ${name}`, ({ file, fsPath }) =>
    deep.has(file) && fsPath === file ? `published as ${name}/${graph.pathOf(file)}` : undefined,
  )
  const reason = `${name} exports the source of the file, and its users lack the aliases.`
  const ofSources: Reader = {
    name: `a user of ${name}`,
    role: 'validator',
    // An app may have a `main` that means nothing.
    entries: [
      ...deep,
      ...(isPublic || manifest.exports
        ? files.all.filter(file => exportedNamesOf(file).some(({ isBuilt }) => !isBuilt))
        : []),
    ],
    validate: ({ address }) => (isAlias(address) ? { reason, isGuess: true } : undefined),
  }
  return [ofExports, ofDeepPaths, ofSources]
}

/**
 * In a package with no bundler, only a relative path or a sibling's name is surely broken. Any
 * other request may use an alias of the importing app.
 */
export function usersFailOn({ build, files }: Graph): Reader['failsBuild'] {
  if (!build.isPlain) return undefined
  return ({ target, address: { form, resource }, kind, syntax, isOptional }) => {
    const isKnown =
      form === 'relative' || files.workspace?.named(packageNameOf(resource)) !== undefined
    return (
      !target &&
      !isOptional &&
      isKnown &&
      kind !== 'url' &&
      kind !== 'style-url' &&
      syntax !== 'mock'
    )
  }
}

/** Each subpath by which a sibling imports the package, with the files that it resolves to. */
function findAsked({ projectDir }: Graph, siblings: Sibling[]): Map<string, Set<string>> {
  const asked = new Map<string, Set<string>>()
  const requests = siblings.flatMap(sibling => outgoingOf(sibling).byName().get(projectDir) ?? [])
  for (const { address, lookups } of requests) {
    const subpath = address.resource.slice(packageNameOf(address.resource).length)
    const targets = asked.get(subpath) ?? new Set()
    for (const { target } of lookups) targets.add(target)
    asked.set(subpath, targets)
  }
  return asked
}

/** pnpm merges `publishConfig` over the rest of the manifest when it publishes. */
function publishedBy(manifest: Manifest): Export[] {
  const { publishConfig } = manifest
  return [...exportsOf(manifest), ...(isRecord(publishConfig) ? exportsOf(publishConfig) : [])]
}

/** From a package with no `exports`, any built file may be imported. */
function builtAmong(subpaths: Iterable<string>): Export[] {
  return [...subpaths]
    .map(subpath => ({ subpath, target: subpath.slice(1) }))
    .filter(({ target }) => isInOutput(target))
}

/** Gives a function that lists the subpaths under which these exports expose a file. */
function findExportedNames(graph: Graph, exports: Export[]): (fsPath: string) => ExportedName[] {
  const { rootDir } = graph.table
  const sources = graph.files.under(rootDir)
  const pathsOf = memoize((fsPath: string) => pathFormsOf(graph.pathOf(fsPath)))
  const stemsOf = memoize((fsPath: string) =>
    graph.files.isUnderRoot(fsPath) ? pathFormsOf(relativePath(rootDir, fsPath)).slice(1) : [],
  )
  const givesAny = (one: Export, formsOfFile: typeof pathsOf): boolean =>
    sources.some(file => subpathIn(one, formsOfFile(file)) !== undefined)

  const built = exports.filter(one => isInOutput(one.target) && !givesAny(one, pathsOf))
  const hasEntries = graph.builds.some(({ paths }) => paths.entries.length > 0)
  const behindBuilt = built.flatMap(one => {
    const usual = one.subpath === '' && !hasEntries ? ['index', 'main'] : []
    const guesses = [...endingsOf(one.target), ...usual].map(target => ({ ...one, target }))
    return guesses.find(guess => givesAny(guess, stemsOf)) ?? []
  })
  const direct = exports.filter(one => !built.includes(one))
  // For a pattern, tsc's output is named like its source, and imports of it are followed to that
  // source.
  const isCompiled = compilerOutputOf(graph.projectDir) !== undefined
  const namesBy = (all: Export[], forms: string[], isOutput: boolean): ExportedName[] =>
    all.flatMap(one => {
      const subpath = subpathIn(one, forms)
      const isBuilt = isOutput && !(isCompiled && one.subpath.includes('*'))
      return subpath === undefined ? [] : { subpath, isBuilt }
    })
  return fsPath =>
    graph.files.isOwn(fsPath)
      ? [...namesBy(direct, pathsOf(fsPath), false), ...namesBy(behindBuilt, stemsOf(fsPath), true)]
      : []
}

function subpathIn(one: Export, forms: string[]): string | undefined {
  for (const specifier of forms) {
    const subpath = subpathFor(one, specifier)
    if (subpath !== undefined) return subpath
  }
  return undefined
}

/** The forms of a file's path: `a/index.js`, `a/index` and `a`. */
function pathFormsOf(name: string): string[] {
  const stem = withoutExtension(name)
  return [name, stem, stem.replace(/\/index$/, '')]
}

/** The paths in the root where the source of `dist/esm/a.mjs` may be: `esm/a`, or `a`. */
function endingsOf(target: string): string[] {
  const names = target.replace(/(?<=[^/])\.[^/]*$/, '').split('/')
  return names.slice(1).map((_, index) => names.slice(index + 1).join('/'))
}
